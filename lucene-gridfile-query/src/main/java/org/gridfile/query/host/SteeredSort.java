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
 * Lets a sort key by distance skip documents where the collector never asks it which ones compete:
 * when it collapses hits, or for a second key. The comparator steers the query's scorer instead.
 * Nothing but that collector may need the hits, and it must count each that it gets.
 *
 * @param first the key before this one, or null if this is the first
 * @param countUpTo the total is exact up to this; beyond it, the collector may miss hits
 */
public record SteeredSort(
    String field, double latitude, double longitude, FirstKey first, int countUpTo) {

  /**
   * A sort key whose values are numbers within the range of its field's points, and which puts the
   * documents without one last.
   *
   * @param decoder turns a point into one of the key's values
   */
  public record FirstKey(SortField key, Function<byte[], Number> decoder) {}

  /** Wraps the whole query of the search. Its hits and scores are the same until it is steered. */
  public static Query steerable(Query query) {
    return new SteeredQuery(query);
  }

  /**
   * Wraps the key's comparator, under the conditions of {@link GridLatLonPoint#withSkipping} but
   * for its place in the sort.
   *
   * @param onSkip is run when it first skips in a segment
   */
  public <T> FieldComparator<T> wrap(
      FieldComparator<T> comparator, int slots, ToDoubleFunction<T> meters, Runnable onSkip) {
    EarlierKey earlier = first == null ? null : new EarlierKey(first.key, first.decoder, slots);
    return new SkippingComparator<>(
        comparator,
        field,
        new LatLonMetric(latitude, longitude),
        meters,
        new Steering(earlier, countUpTo, onSkip));
  }
}
