// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.ShardSearch;

/** The aggregations of a shard's search: what {@link AggregationPlan} needs from a host. */
public interface AggregatedSearch extends ShardSearch {
  /** Returns the top-level aggregations. */
  List<Aggregation> aggregations() throws IOException;

  /** Returns the host's arithmetic of cells. */
  GridRules gridRules();

  /**
   * Returns the queries of a top-level {@code filters} aggregation, in the order of its buckets.
   */
  List<Query> filters(Aggregation aggregation) throws IOException;

  /** Returns the buckets of a top-level {@code geo_distance} aggregation. */
  DistanceRanges rings(Aggregation aggregation);

  /** Gives the top-level aggregations of these names to our collectors. */
  void replaceAggregations(Map<String, CellRequest> cells, Map<String, ZoneRequest> zones)
      throws IOException;
}
