// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.Query;
import org.gridfile.query.host.HostQueries;

/**
 * Moves the geo filters of a host's query to the grid queries. The hosts' own compound queries hide
 * some of their arguments, so the request must supply those. That is only a guess, which is used if
 * it makes a query equal to the host's.
 */
public final class QueryRewriter {
  private final List<UnaryOperator<Query>> wrappers = new ArrayList<>();

  QueryRewriter() {}

  /**
   * Tells of a host's query around one other query.
   *
   * @param copy makes a query like the given one around a given child
   */
  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  public <Q extends Query> void addWrapper(
      Class<Q> type, Function<Q, Query> childOf, BiFunction<Q, Query, Query> copy) {
    wrappers.add(
        query -> {
          Q host = type.isInstance(query) ? type.cast(query) : null;
          if (host == null || !copy.apply(host, childOf.apply(host)).equals(host)) {
            return null;
          }
          Query child = rewrite(childOf.apply(host));
          return child == childOf.apply(host) ? host : copy.apply(host, child);
        });
  }

  /** Returns a query with the same hits and scores: the same instance if it has no geo filter. */
  Query rewrite(Query query) {
    return HostQueries.rewriteFilters(wrappers.isEmpty() ? query : rewriteInWrappers(query));
  }

  private Query rewriteInWrappers(Query query) {
    for (UnaryOperator<Query> wrapper : wrappers) {
      Query rebuilt = wrapper.apply(query);
      if (rebuilt != null) {
        return rebuilt;
      }
    }
    return HostQueries.mapChildren(query, this::rewriteInWrappers);
  }
}
