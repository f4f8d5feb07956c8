// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.ShardSearch;

/** The query and the sort of a shard's search: what {@link RankPlan} needs from a host. */
public interface RankedSearch extends ShardSearch {
  /** Returns the query with all that the host has added, such as an alias's filter. */
  Query query();

  /** Tells the rewriter what the request says, and Lucene's queries do not show. */
  void describeQuery(QueryRewriter rewriter);

  /** Replaces what {@link #query} returns, and leaves the parsed query to the highlighters. */
  void replaceQuery(Query query) throws IOException;

  /** Returns the first sort key, or null if that is not a distance. */
  DistanceSort distanceSort();

  /** Wraps the comparators of the first sort key. */
  void replaceSort(UnaryOperator<FieldComparator<?>> wrapper);
}
