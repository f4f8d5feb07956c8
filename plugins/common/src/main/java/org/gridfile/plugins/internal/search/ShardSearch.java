// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.host.HostAggregation;

/**
 * One shard's search, just before its query phase: all that {@link Takeover} needs from a host.
 * Each replacement is right without the others, and changes nothing if it throws.
 */
public interface ShardSearch {
  /** What a request may ask for that changes which documents are collected, or how. */
  enum Option {
    EXPLAIN,
    PROFILE,
    /** A profile of several threads, which expects a plugin to use each weight on one segment. */
    CONCURRENT_PROFILE,
    NO_HITS,
    NO_COUNT,
    EXACT_COUNT,
    SCROLL,
    COLLAPSE,
    MIN_SCORE,
    TERMINATE_AFTER,
    /** An aggregation makes the host collect from all segments at once. */
    TIME_SERIES_ORDER
  }

  boolean has(Option option);

  /** Returns the request's own searcher, which hides what its user may not see. */
  IndexSearcher searcher();

  /**
   * Returns the full name of a {@code geo_point} field that has both points and doc values, or null
   * if this name or alias leads to anything else.
   */
  String pointField(String name);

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
  void replaceAggregations(Map<String, CellRequest> cells, Map<String, HostAggregation> zones)
      throws IOException;
}
