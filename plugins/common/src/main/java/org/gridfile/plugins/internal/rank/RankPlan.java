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

/** Decides whether a search's query and its sort are taken over. */
public final class RankPlan {
  private RankPlan() {}

  /** Returns the steps that change the search, in their order. */
  public static List<Step> steps(RankedSearch search) {
    return List.of(
        new Step(List.of(Part.QUERY), () -> takeQuery(search)),
        new Step(List.of(Part.SORT), () -> takeSort(search)));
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

  private static List<Outcome> takeSort(RankedSearch search) {
    DistanceSort sort = search.distanceSort();
    if (sort == null || search.has(Option.NO_HITS)) {
      return List.of();
    }
    Reason left = whyNot(sort, search);
    if (left != null) {
      return List.of(Outcome.left(Part.SORT, left));
    }
    Outcome outcome = Outcome.takenOver(Part.SORT);
    String rival = seesEachHit(search);
    search.replaceSort(host -> new WatchedComparator<>(sort.withSkipping(host), outcome, rival));
    return List.of(outcome);
  }

  /** Returns the parameter that may want to see each hit, or null. */
  private static String seesEachHit(RankedSearch search) {
    if (search.has(Option.TRACK_SCORES)) {
      return "track_scores";
    }
    if (search.has(Option.AGGREGATIONS)) {
      return "aggs";
    }
    // A profile's collectors do not pass on which documents compete.
    return search.has(Option.PROFILE) ? "profile" : null;
  }

  private static Reason whyNot(DistanceSort sort, RankedSearch search) {
    // For an alias of a field, the hosts' sort in meters finds no points at all.
    if (!sort.field().equals(search.pointField(sort.field()))) {
      return Reason.FIELD;
    } else if (!sort.canSkip()) {
      return Reason.PARAMETER;
    } else if (search.has(Option.SCROLL)) {
      return Reason.SCROLL;
    } else if (search.has(Option.COLLAPSE)) {
      return Reason.COLLAPSE;
    }
    return search.has(Option.TERMINATE_AFTER) ? Reason.TERMINATE_AFTER : null;
  }
}
