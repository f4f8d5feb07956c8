// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import org.apache.lucene.util.LongHeap;

/** The best scores of distinct documents so far, as many as a goal wants. Threads may share it. */
final class TopScores {
  private static final long NOT_FULL = -1;

  private final Goal goal;
  private final LongHeap heap;

  /** The worst of them: its score in the high half, and its inverted doc ID in the low. */
  private volatile long worst = NOT_FULL;

  TopScores(Goal goal) {
    this.goal = goal;
    // The heap grows as it is pushed to, and the collector has a larger one of its own.
    heap = new LongHeap(Math.min(goal.wanted(), 64));
  }

  void add(float score, int doc) {
    long hit = (long) Float.floatToIntBits(score) << Integer.SIZE | (Integer.MAX_VALUE - doc);
    // A negative score makes a negative number, and NaN is not below anything.
    if (hit > worst && score < goal.below()) {
      push(hit);
    }
  }

  private synchronized void push(long hit) {
    heap.push(hit);
    if (heap.size() > goal.wanted()) {
      heap.pop();
    }
    if (heap.size() == goal.wanted()) {
      worst = heap.top();
    }
  }

  boolean isFull() {
    return worst != NOT_FULL;
  }

  /** Returns the least score with which this document, or a later one, can be among the best. */
  float floor(int doc) {
    long hit = worst;
    if (hit == NOT_FULL) {
      return 0;
    }
    float score = Float.intBitsToFloat((int) (hit >>> Integer.SIZE));
    boolean losesTies = goal.tiesByDoc() && doc > Integer.MAX_VALUE - (int) hit;
    return losesTies ? Math.nextUp(score) : score;
  }
}
