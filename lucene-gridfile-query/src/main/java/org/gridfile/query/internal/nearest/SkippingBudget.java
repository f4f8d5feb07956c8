// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

/**
 * Decides, over one sort's segments, how many points it is worth reading to skip documents. A
 * comparator is not always shown its scorer, so this goes mostly by the work that it has seen.
 */
final class SkippingBudget {
  // In steps, each the work of a document that is not skipped.
  private static final int LOOK_COST = 400;
  private static final double POINT_COST = 1;

  private static final int FIRST_WAIT = 128;

  /** Documents compared, and candidates passed over. */
  long steps;

  /** The steps at which to look at the points next. */
  long nextLook;

  private long wait = FIRST_WAIT;

  /** Steps for each doc ID while nothing was skipped, which is the density of the query's hits. */
  double density;

  /**
   * Returns the most points worth reading, or 0 if even looking is not.
   *
   * @param ahead the steps that the rest of the segment would take as it is
   */
  long affordablePoints(double ahead) {
    // The limit shrinks as the search goes on, so a little more work now makes the points fewer.
    double affordable = Math.min(ahead / 3 - LOOK_COST, 2.0 * (double) steps + 4 * LOOK_COST);
    return (long) Math.max(0, affordable / POINT_COST);
  }

  /** Where the points do not help, it looks ever more rarely. */
  void looked(boolean helped) {
    wait = helped ? FIRST_WAIT : Math.max(2 * wait, LOOK_COST);
    nextLook = steps + wait;
  }

  /** Puts off the next look, when there was no need for this one. */
  void putOff() {
    nextLook = steps + wait;
  }

  /**
   * Returns whether a look could come due, and pay, in a new segment with so many hits. If not, the
   * scorer runs faster with nothing to ask.
   */
  boolean mayLookAmong(long hits) {
    return affordablePoints((double) hits) > 0 && (isHelping() || nextLook - steps < hits);
  }

  /** Returns whether the last look helped, so that a new segment should start with one. */
  boolean isHelping() {
    return wait == FIRST_WAIT;
  }
}
