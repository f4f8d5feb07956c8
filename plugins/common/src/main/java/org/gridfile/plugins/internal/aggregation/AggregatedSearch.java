// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.ShardSearch;
import org.gridfile.query.host.HostMetric;

/** The aggregations of a shard's search: what {@link AggregationPlan} needs from a host. */
public interface AggregatedSearch extends ShardSearch {
  /** A field's full name, and the name of its type in the mapping. */
  record TypedField(String name, String type) {}

  /**
   * Returns the top-level aggregations. The other methods take these instances or their children.
   */
  List<Aggregation> aggregations() throws IOException;

  /** Returns the query with all that the host has added so far. */
  Query query();

  /** Returns the host's arithmetic of cells. */
  GridRules gridRules();

  /** Returns the most buckets that a response may have. */
  int maxBuckets();

  /** Returns the queries of a {@code filters} or {@code filter}, in the order of its buckets. */
  List<Query> filters(Aggregation aggregation) throws IOException;

  /** Returns the buckets of a {@code geo_distance} aggregation. */
  DistanceRanges rings(Aggregation aggregation);

  /** Returns the field of numbers or dates with doc values that a name leads to, or null. */
  TypedField numberField(String name);

  /** Returns the terms of the keyword field with ordinals that a name leads to, or null. */
  HostMetric.Terms keywordField(String name);

  /** Gives our collectors the aggregations for which a function has a request. */
  void replaceAggregations(Function<Aggregation, CellRequest> taken) throws IOException;
}
