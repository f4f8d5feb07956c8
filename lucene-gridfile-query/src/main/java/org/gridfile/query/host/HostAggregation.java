// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.List;
import org.apache.lucene.search.Query;

/**
 * An aggregation of one shard's search, which each thread runs in a {@link CellCollector}.
 *
 * @param field a {@code LatLonPoint} field whose doc values are its points
 * @param cells the buckets
 * @param selection those of them that it answers with
 * @param metrics what it finds for each, beside its count
 * @param filter what a document must match beside the host's query, or null. The host does not know
 *     of it, so {@link HostQueries#isCheapToRepeat} should hold, as it should for a page.
 * @param hits what else the host does with its query's hits
 * @param weightPerSegment whether the host lets a weight serve only one segment
 */
public record HostAggregation(
    String field,
    HostCells cells,
    Selection selection,
    List<HostMetric> metrics,
    Query filter,
    Hits hits,
    boolean weightPerSegment) {
  /** What the host does with its query's hits, apart from this aggregation. */
  public enum Hits {
    /** Nothing, so that it need not run the query at all. */
    UNUSED,
    /** It ranks, counts or aggregates them. */
    USED,
    /** It collects only some of them, and only those may be counted. */
    PARTIAL
  }
}
