// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.rank.Goal;
import org.gridfile.query.internal.rank.RankedQuery;
import org.gridfile.query.internal.rank.Watcher;

/**
 * What a host's search keeps of its hits, when it orders them by score. Nothing but its collector
 * of top hits may need the hits or their scores, and that must ask for the score of each hit that
 * it counts.
 *
 * @param wanted how many of the best hits it keeps
 * @param countUpTo the total is exact up to this; beyond it, the collector may miss hits
 * @param below the score after which a later page starts, or infinity
 * @param tiesByDoc whether the lower doc ID wins among equal scores, and not another sort key
 * @param isFiltered whether some hits are refused, without their scores being asked for
 */
public record TopHits(
    int wanted, int countUpTo, float below, boolean tiesByDoc, boolean isFiltered) {

  /** How far a search has come with skipping, from the least to the most. */
  public enum Progress {
    STARTED,
    /** It has enough hits, but a part of its score has no bound. */
    UNBOUNDED,
    /** It has enough hits, but no distance lowers the bound on their scores. */
    NO_DISTANCE,
    /** It has enough hits, and bounds on their scores. */
    BOUNDED,
    SKIPPED
  }

  /**
   * Wraps the whole query of the search, so that it skips the hits that are too far to compete. The
   * top hits and their scores stay the host's own. Other hits may get a score of 0. Equal arguments
   * but for the describer make equal queries.
   */
  public Query skipping(Query query, ScoreBound.Describer host) {
    return skipping(query, host, null);
  }

  /**
   * The same, for a host that reports on the search.
   *
   * @param whole gives the search's query when it is run, in case another plugin has wrapped it
   * @param listener hears of each new progress, on any thread
   */
  public Query skipping(
      Query query, ScoreBound.Describer host, Supplier<Query> whole, Consumer<Progress> listener) {
    Watcher watcher =
        new Watcher() {
          private Progress most;

          @Override
          public boolean isWhole(Goal goal) {
            return RankedQuery.hasGoal(whole.get(), goal);
          }

          @Override
          public void started() {
            reach(Progress.STARTED);
          }

          @Override
          public void sifting(boolean hasUnknownPart, boolean hasDistance) {
            reach(
                hasUnknownPart
                    ? Progress.UNBOUNDED
                    : hasDistance ? Progress.BOUNDED : Progress.NO_DISTANCE);
          }

          @Override
          public void skipped() {
            reach(Progress.SKIPPED);
          }

          private synchronized void reach(Progress progress) {
            if (most == null || progress.compareTo(most) > 0) {
              most = progress;
              listener.accept(progress);
            }
          }
        };
    return skipping(query, host, watcher);
  }

  private Query skipping(Query query, ScoreBound.Describer host, Watcher watcher) {
    Goal goal = new Goal(wanted, countUpTo, below, tiesByDoc, !isFiltered, watcher);
    return RankedQuery.forGoal(query, ScoreBound.adapt(host), goal);
  }
}
