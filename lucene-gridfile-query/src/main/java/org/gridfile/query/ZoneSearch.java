// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.join.Join;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.SearchFilter;

/**
 * Joins a field's points with {@link Zones}. The answer is that of one query for each zone: a live
 * document is in a zone, once, if any of its points is.
 *
 * <pre>{@code
 * int[] counts = ZoneSearch.of("at", zones).filter(openNow).count(searcher);
 * }</pre>
 *
 * <p>If the field has doc values, they are taken to be the same points, and are read instead where
 * a filter leaves few documents, and to take deleted documents away from counts.
 *
 * <p>A search is immutable. It spreads over the searcher's executor, and throws {@link
 * ExitingReaderException} when the searcher's or the reader's timeout has passed.
 */
public final class ZoneSearch {
  /** Receives the pairs of a join. */
  @FunctionalInterface
  public interface PairConsumer {
    /** Receives a zone's number, and the ID in the searcher's reader of a document in it. */
    void accept(int zone, int doc) throws IOException;
  }

  private final String field;
  private final Zones zones;
  private final Query filter;

  private ZoneSearch(String field, Zones zones, Query filter) {
    this.field = field;
    this.zones = zones;
    this.filter = filter;
  }

  /** Returns a search of all live documents. */
  public static ZoneSearch of(String field, Zones zones) {
    return new ZoneSearch(
        KeyType.checkField(field), Objects.requireNonNull(zones, "zones must not be null"), null);
  }

  /** Returns a search of only the documents that match a query, or with null of all. */
  public ZoneSearch filter(Query query) {
    return new ZoneSearch(field, zones, query);
  }

  /** Returns the number of documents in each zone. */
  public int[] count(IndexSearcher searcher) throws IOException {
    return join(searcher).count();
  }

  /** Counts in only some of the searcher's segments, on the calling thread. */
  public int[] count(IndexSearcher searcher, List<LeafReaderContext> segments) throws IOException {
    return join(searcher).count(segments);
  }

  /**
   * Passes on each pair of a zone and a document in it, in no order, and keeps none. The consumer
   * may be called from the executor's threads, but from one at a time, and never after it throws.
   */
  public void forEachPair(IndexSearcher searcher, PairConsumer consumer) throws IOException {
    Objects.requireNonNull(consumer, "consumer must not be null");
    join(searcher).forEachPair(consumer::accept);
  }

  private Join join(IndexSearcher searcher) throws IOException {
    return new Join(
        searcher,
        field,
        zones.type,
        zones.index,
        SearchFilter.of(searcher, filter),
        Planner.of(true));
  }
}
