// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

/**
 * An aggregation of one shard's search, which each thread runs in a {@link CellCollector}.
 *
 * @param field a {@code LatLonPoint} field whose doc values are its points
 * @param cells the buckets
 * @param centroids whether to find the mean of all points of each cell's documents
 * @param bounds whether to find the bounds of those points
 * @param hits what else the host does with its query's hits
 * @param weightPerSegment whether the host lets a weight serve only one segment
 */
public record HostAggregation(
    String field,
    HostCells cells,
    boolean centroids,
    boolean bounds,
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
