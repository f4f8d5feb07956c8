// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.plugins.internal.search.Way;
import org.gridfile.query.host.HostSort;

/** Decides how each sort key by distance is spared the documents that are too far. */
final class SortPlan {
  private SortPlan() {}

  /** Returns an outcome for each such key. */
  static List<Outcome> apply(RankedSearch search) throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (DistanceSort sort : search.distanceSorts()) {
      Obstacle obstacle = obstacle(sort, search);
      Outcome outcome = obstacle.outcome(Part.SORT);
      if (!obstacle.exists()) {
        take(sort, search, outcome);
      }
      outcomes.add(outcome);
    }
    return outcomes;
  }

  private static Obstacle obstacle(DistanceSort sort, RankedSearch search) {
    if (sort.obstacle().exists()) {
      return sort.obstacle();
    } else if (search.has(Option.NO_HITS)) {
      return Obstacle.parameter("size");
    } else if (!sort.field().equals(search.pointField(sort.field()))) {
      // For an alias of a field, the hosts' sort in meters finds no points at all.
      return Obstacle.of(Reason.FIELD);
    } else if (search.has(Option.SCROLL)) {
      return Obstacle.of(Reason.SCROLL);
    }
    return search.has(Option.TERMINATE_AFTER) ? Obstacle.of(Reason.TERMINATE_AFTER) : Obstacle.NONE;
  }

  private static void take(DistanceSort sort, RankedSearch search, Outcome outcome)
      throws IOException {
    HostSort skipping = sort.skipping();
    if (sort.position() == 0 && !search.has(Option.COLLAPSE)) {
      HostSort.Watcher watcher = watcher(outcome, seesEachHit(search));
      search.replaceSort(0, (host, slots) -> skipping.wrap(host, watcher));
      return;
    }
    // The host asks neither a later key nor a collapsing sort which documents compete.
    HostSort.FirstKey first = sort.position() == 1 ? search.numericFirstKey() : null;
    String rival = sort.position() > 0 && first == null ? "sort" : rivalOfSteering(search);
    HostSort.Watcher watcher = watcher(outcome, rival);
    int countUpTo = search.countUpTo();
    if (rival == null) {
      search.replaceQuery(HostSort.steerable(search.query()));
    }
    search.replaceSort(
        sort.position(),
        (host, slots) ->
            rival == null
                ? skipping.steer(host, slots, first, countUpTo, watcher)
                : skipping.wrap(host, watcher));
  }

  /**
   * The rival is the parameter to blame if the host never asks which documents compete, or null.
   */
  private static HostSort.Watcher watcher(Outcome outcome, String rival) {
    return (asked, counted, skips) -> {
      if (asked && counted) {
        outcome.ran(skips ? Way.SKIPPING : Way.NOTHING_SKIPPED, "few_hits");
      } else {
        outcome.ran(Way.NOTHING_SKIPPED, asked ? "track_total_hits" : rival);
      }
    };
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

  /** A steered query counts the hits for itself, so the collector must count each that it gets. */
  private static String rivalOfSteering(RankedSearch search) {
    if (search.has(Option.EXACT_COUNT)) {
      return "track_total_hits";
    } else if (search.has(Option.POST_FILTER)) {
      return "post_filter";
    } else if (search.has(Option.MIN_SCORE)) {
      return "min_score";
    } else if (search.has(Option.EXPLAIN)) {
      return "explain";
    }
    return seesEachHit(search);
  }
}
