// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.automaton.ByteRunAutomaton;
import org.gridfile.query.GridQueries;
import org.gridfile.query.internal.match.QueryTrees;
import org.gridfile.query.internal.match.Rewriter;

/** Looks into the queries that a host has built. */
public final class HostQueries {
  /** The hosts and Lucene's modules have their own classes for these, so they are known by name. */
  private static final List<String> COSTLY =
      List.of("phrase", "span", "interval", "join", "script");

  private HostQueries() {}

  /**
   * Rebuilds one of Lucene's compound queries around new children. Returns the same instance if it
   * is not one, or if no child changes.
   */
  public static Query mapChildren(Query query, UnaryOperator<Query> mapper) {
    return QueryTrees.mapChildren(query, mapper);
  }

  /** Does what {@link GridQueries#rewrite} does to filters, and leaves the ranking as it is. */
  public static Query rewriteFilters(Query query) {
    return Rewriter.rewrite(query);
  }

  /**
   * Marks a query as the whole of a search. If it is one grid query, {@link Weight#count} then
   * counts its hits, even where that takes work.
   */
  public static Query asRoot(Query query) {
    return Rewriter.asRoot(query);
  }

  /** Returns whether a query has no clause that makes it costly to run several times. */
  public static boolean isCheapToRepeat(Query query) {
    return !shouldRunOnce(query, true);
  }

  /**
   * Returns whether it is better to take the documents that the host collects than to run its query
   * again.
   *
   * @param runsAnyway whether the host runs it for another purpose too
   */
  static boolean shouldRunOnce(Query query, boolean runsAnyway) {
    boolean[] once = {false};
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            String name = leaf.getClass().getName().toLowerCase(Locale.ROOT);
            // A vector search runs as it is rewritten, which the host does in any case.
            once[0] |=
                name.contains("knn") || (runsAnyway && COSTLY.stream().anyMatch(name::contains));
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String field, Supplier<ByteRunAutomaton> automaton) {
            once[0] |= runsAnyway && !(leaf instanceof TermInSetQuery);
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            visitLeaf(parent);
            return this;
          }
        });
    return once[0];
  }
}
