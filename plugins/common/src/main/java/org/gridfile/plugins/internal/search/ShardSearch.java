// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import org.apache.lucene.search.IndexSearcher;

/**
 * One shard's search, just before its query phase: what each {@link Step} needs from a host. The
 * interfaces that extend it add replacements. Each of those is right without the others, and
 * changes nothing if it throws.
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
    TRACK_SCORES,
    AGGREGATIONS,
    SCROLL,
    COLLAPSE,
    POST_FILTER,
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
}
