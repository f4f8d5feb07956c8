// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import org.apache.lucene.search.Query;
import org.gridfile.query.internal.rank.Goal;
import org.gridfile.query.internal.rank.RankedQuery;

/**
 * What a host's search keeps of its hits, when it orders them by score. Nothing but its collector
 * of top hits may need the hits or their scores, and that must ask for the score of each hit that
 * it counts.
 *
 * @param wanted how many of the best hits it keeps
 * @param countUpTo the total is exact up to this; beyond it, the collector may miss hits
 * @param below the score after which a later page starts, or infinity
 * @param tiesByDoc whether the lower doc ID wins among equal scores, and not another sort key
 * @param isFiltered whether the collector refuses some hits, without asking for their scores
 */
public record TopHits(
    int wanted, int countUpTo, float below, boolean tiesByDoc, boolean isFiltered) {

  /**
   * Wraps the whole query of the search, so that it skips the hits that are too far to compete. The
   * top hits and their scores stay the host's own. Other hits may get a score of 0.
   */
  public Query skipping(Query query, ScoreBound.Describer host) {
    Goal goal = new Goal(wanted, countUpTo, below, tiesByDoc, !isFiltered);
    return RankedQuery.forGoal(query, ScoreBound.adapt(host), goal);
  }
}
