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
import org.gridfile.query.host.TopHits;

/** Decides whether a search skips the hits whose scores are too low because they are far away. */
final class ScorePlan {
  private ScorePlan() {}

  /** Returns an outcome for each decay and distance feature. */
  static List<Outcome> apply(RankedSearch search) throws IOException {
    Scoring scoring = search.query() == null ? null : search.scoring();
    if (scoring == null || scoring.distances().isEmpty()) {
      return List.of();
    }
    TopHits top = search.topHits();
    Obstacle ofSearch = obstacle(search, top).or(Obstacle.parameter(scoring.unbounded()));
    List<Outcome> outcomes = new ArrayList<>();
    List<Outcome> taken = new ArrayList<>();
    for (Obstacle own : scoring.distances()) {
      Outcome outcome = own.or(ofSearch).outcome(Part.RANKING);
      outcomes.add(outcome);
      if (!own.or(ofSearch).exists()) {
        taken.add(outcome);
      }
    }
    if (!taken.isEmpty()) {
      search.replaceQuery(
          top.skipping(
              search.query(),
              scoring.describer(),
              search::query,
              progress -> taken.forEach(outcome -> report(progress, outcome))));
    }
    return outcomes;
  }

  private static Obstacle obstacle(RankedSearch search, TopHits top) {
    if (search.has(Option.NO_HITS)) {
      return Obstacle.parameter("size");
    } else if (top == null) {
      return Obstacle.parameter("sort");
    } else if (search.has(Option.EXPLAIN)) {
      return Obstacle.of(Reason.EXPLAIN);
    } else if (search.has(Option.SCROLL)) {
      return Obstacle.of(Reason.SCROLL);
    } else if (search.has(Option.COLLAPSE)) {
      return Obstacle.of(Reason.COLLAPSE);
    } else if (search.has(Option.MIN_SCORE)) {
      return Obstacle.of(Reason.MIN_SCORE);
    } else if (search.has(Option.TERMINATE_AFTER)) {
      return Obstacle.of(Reason.TERMINATE_AFTER);
    } else if (search.has(Option.AGGREGATIONS)) {
      return Obstacle.parameter("aggs");
    } else if (search.has(Option.CONCURRENT_PROFILE)) {
      return Obstacle.parameter("profile");
    }
    return Obstacle.parameter(search.isReranked() ? "rank" : null);
  }

  private static void report(TopHits.Progress progress, Outcome outcome) {
    switch (progress) {
      case STARTED -> outcome.ran(Way.NOTHING_SKIPPED, "few_hits");
      case BOUNDED -> outcome.ran(Way.NOTHING_SKIPPED, "close_scores");
      case UNBOUNDED -> outcome.ran(Way.NOTHING_SKIPPED, "query");
      case NO_DISTANCE -> outcome.ran(Way.NOTHING_SKIPPED, "score_mode");
      case SKIPPED -> outcome.ran(Way.SKIPPING);
    }
  }
}
