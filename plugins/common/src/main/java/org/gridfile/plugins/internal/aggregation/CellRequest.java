// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Way;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.CellRows;
import org.gridfile.query.host.HostAggregation;

/**
 * An aggregation that a {@link CellCollector} answers exactly.
 *
 * @param metrics its sub-aggregations; or for a centroid or bounds, itself
 * @param feedsOthers whether the other sub-aggregations must be shown its documents. If not, there
 *     are none, or they search for themselves.
 */
public record CellRequest(
    Aggregation aggregation,
    HostAggregation counting,
    Metrics metrics,
    boolean feedsOthers,
    Outcome outcome) {
  /**
   * Returns the work of one thread's aggregator. The other arguments are those of a {@link
   * CellCollector}.
   *
   * @param needsScores whether one of the other sub-aggregations does
   */
  public Counter newCounter(
      IndexSearcher searcher, Supplier<Query> query, boolean needsScores, LongConsumer breaker) {
    CellCollector.Subs subs =
        !feedsOthers
            ? CellCollector.Subs.NOTHING
            : needsScores ? CellCollector.Subs.SCORED_DOCUMENTS : CellCollector.Subs.DOCUMENTS;
    return new Counter(new CellCollector(counting, searcher, query, subs, breaker));
  }

  /** Runs a collector, and notes for the profile and the statistics how it has counted. */
  public final class Counter {
    public final CellCollector cells;
    private int byPoints;
    private int byDocuments;

    private Counter(CellCollector cells) {
      this.cells = cells;
    }

    /** Returns what takes a segment's documents, or null if the host need collect none. */
    public CellCollector.DocCollector segment(
        LeafReaderContext segment, CellCollector.SubCollector sub) throws IOException {
      CellCollector.DocCollector collector = cells.segment(segment, sub);
      byPoints += collector == null ? 1 : 0;
      byDocuments += collector == null ? 0 : 1;
      return collector;
    }

    /** Ends the collection, and returns the cells that the shard answers with. */
    public CellRows finish() throws IOException {
      boolean visited = cells.hasVisitedDocuments() || feedsOthers;
      if (visited) {
        outcome.ran(Way.VISITED_EACH_DOCUMENT);
      }
      if (!visited || (cells.hasCountedFromIndex() && !feedsOthers)) {
        outcome.ran(Way.COUNTED_FROM_THE_INDEX);
      }
      return cells.finish();
    }

    public void describe(BiConsumer<String, Object> profile) {
      profile.accept("segments_counted_by_points", byPoints);
      profile.accept("segments_counted_by_documents", byDocuments);
    }
  }
}
