// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.ShardSearch;
import org.gridfile.query.host.HostSort;
import org.gridfile.query.host.TopHits;

/** The query and the sort of a shard's search: what {@link RankPlan} needs from a host. */
public interface RankedSearch extends ShardSearch {
  /** Wraps a comparator that has so many slots. */
  @FunctionalInterface
  interface Wrapper {
    FieldComparator<?> wrap(FieldComparator<?> host, int slots);
  }

  /** Returns the query with all that the host has added, such as an alias's filter. */
  Query query();

  /** Tells the rewriter what the request says, and Lucene's queries do not show. */
  void describeQuery(QueryRewriter rewriter);

  /** Replaces what {@link #query} returns, and leaves the parsed query to the highlighters. */
  void replaceQuery(Query query) throws IOException;

  Scoring scoring() throws IOException;

  /** Returns what is kept of the hits, or null unless the best score comes first. */
  TopHits topHits();

  /** Returns whether the host will choose for itself how many hits it needs. */
  boolean isReranked();

  /** Returns the number of hits up to which the total must be exact. */
  int countUpTo();

  /** Returns the keys by distance in all of the request's sorts. */
  List<DistanceSort> distanceSorts() throws IOException;

  /** Returns the first sort key, or null unless it is a field of numbers with no rare parameter. */
  HostSort.FirstKey numericFirstKey();

  /** Wraps the comparators of one sort key by distance. */
  void replaceSort(int position, Wrapper wrapper);
}
