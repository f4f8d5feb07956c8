// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.plugins.internal.search.Step;
import org.gridfile.query.host.HostQueries;

/** Decides whether a search's query, its ranking and its sort are taken over. */
public final class RankPlan {
  private RankPlan() {}

  /** Returns the steps that change the search, in their order. */
  public static List<Step> steps(RankedSearch search) {
    return List.of(
        new Step(List.of(Part.QUERY), () -> takeQuery(search)),
        new Step(List.of(Part.RANKING), () -> ScorePlan.apply(search)),
        new Step(List.of(Part.SORT), () -> SortPlan.apply(search)));
  }

  /**
   * Takes nothing over, but lets the grid queries that a request names count as fast as they can.
   */
  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  public static void applyToGridQueries(RankedSearch search) {
    Query query = search.query();
    Query counting = query == null ? null : forCounting(query, search);
    try {
      if (counting != query) {
        search.replaceQuery(counting);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @SuppressWarnings("ReferenceEquality") // as in Query.rewrite, identity says "unchanged"
  private static List<Outcome> takeQuery(RankedSearch search) throws IOException {
    Query query = search.query();
    if (query == null) {
      return List.of(); // The request only asks for suggestions.
    }
    QueryRewriter rewriter = new QueryRewriter();
    search.describeQuery(rewriter);
    Query rewritten = forCounting(rewriter.rewrite(query), search);
    if (rewritten == query) {
      return List.of();
    }
    Reason left = whyNotQuery(search);
    if (left != null) {
      return List.of(Outcome.left(Part.QUERY, left));
    }
    search.replaceQuery(rewritten);
    return List.of(Outcome.takenOver(Part.QUERY));
  }

  private static Reason whyNotQuery(RankedSearch search) {
    if (search.has(Option.EXPLAIN)) {
      return Reason.EXPLAIN;
    }
    // The total then shows which segments a query could count whole, without being stopped.
    return search.has(Option.NO_HITS) && search.has(Option.TERMINATE_AFTER)
        ? Reason.TERMINATE_AFTER
        : null;
  }

  /** A count up to a limit is left as it is: a response shows where it stopped. */
  private static Query forCounting(Query query, RankedSearch search) {
    boolean counts =
        search.has(Option.NO_HITS)
            && search.has(Option.EXACT_COUNT)
            && !search.has(Option.TERMINATE_AFTER);
    return counts ? HostQueries.asRoot(query) : query;
  }
}
