// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.nearest.EarlierKey;
import org.gridfile.query.internal.nearest.SkippingComparator;
import org.gridfile.query.internal.nearest.SteeredQuery;
import org.gridfile.query.internal.nearest.Steering;

/**
 * Spares a host's sort key by distance the documents that are too far, under the conditions of
 * {@link GridLatLonPoint#withSkipping}.
 *
 * @param meters turns one of the key's values into great-circle meters
 */
public record HostSort(
    String field, double latitude, double longitude, ToDoubleFunction<Object> meters) {
  /** Hears how far a comparator has come. Any thread may call it. */
  @FunctionalInterface
  public interface Watcher {
    /**
     * Hears of a change.
     *
     * @param asked whether the collector has asked which documents compete
     * @param counted whether the collector has counted enough hits
     * @param skips whether the hits are so many that skipping may pay
     */
    void report(boolean asked, boolean counted, boolean skips);
  }

  /**
   * A sort key whose values are numbers within the range of its field's points, and which puts the
   * documents without one last.
   *
   * @param decoder turns a point into one of the key's values
   */
  public record FirstKey(SortField key, Function<byte[], Number> decoder) {}

  /**
   * Wraps a key's comparator. It skips only if the collector asks which documents compete, as it
   * does of a first key. Otherwise it just avoids reading the far documents' values.
   */
  public <T> FieldComparator<T> wrap(FieldComparator<T> comparator, Watcher watcher) {
    return wrap(comparator, null, watcher);
  }

  private <T> FieldComparator<T> wrap(
      FieldComparator<T> comparator, Steering steering, Watcher watcher) {
    return new SkippingComparator<>(
        comparator,
        field,
        new LatLonMetric(latitude, longitude),
        meters,
        steering,
        watcher::report);
  }

  /** Wraps the whole query of a search. Its hits and scores are the same until it is steered. */
  public static Query steerable(Query query) {
    return new SteeredQuery(query);
  }

  /**
   * Wraps a comparator that the collector never asks: when it collapses hits, or for a second key.
   * It steers the scorer of a {@link #steerable} query instead. Nothing but that collector may need
   * the hits, and it must count each that it gets.
   *
   * @param first the key before this one, or null if this is the first
   * @param countUpTo the total is exact up to this; beyond it, the collector may miss hits
   */
  public <T> FieldComparator<T> steer(
      FieldComparator<T> comparator, int slots, FirstKey first, int countUpTo, Watcher watcher) {
    EarlierKey earlier = first == null ? null : new EarlierKey(first.key, first.decoder, slots);
    return wrap(comparator, new Steering(earlier, countUpTo), watcher);
  }
}
