// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import org.apache.lucene.search.Scorable;

/**
 * What the one collector of a search wants. With this, a ranking finds its own floor, and need not
 * wait for {@link Scorable#setMinCompetitiveScore}. The collector must ask for the score of each
 * hit that it counts, and of no other.
 *
 * @param wanted how many of the best hits it keeps
 * @param countUpTo it must see more than so many hits, or all
 * @param below it keeps only hits of a lower score, and perhaps some of this one
 * @param tiesByDoc whether the lower doc ID wins among equal scores
 * @param takesEveryHit whether it takes each live hit, with no filter of its own
 * @param watcher null if no host is involved
 */
public record Goal(
    int wanted,
    int countUpTo,
    float below,
    boolean tiesByDoc,
    boolean takesEveryHit,
    Watcher watcher) {
  public Goal {
    if (wanted < 1) {
      throw new IllegalArgumentException("n is " + wanted + "; ask for at least 1 document");
    }
  }
}
