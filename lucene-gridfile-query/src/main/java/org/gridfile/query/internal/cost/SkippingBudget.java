// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cost;

/**
 * Decides how many points a sort or a ranking may read to narrow its competitive documents. Lucene
 * does not always show a comparator the query's scorer, so the work ahead is estimated from the
 * work so far. Work is counted in <em>steps</em>, each the cost of comparing one document. Reading
 * a point costs about one step, if the documents are close together.
 */
public final class SkippingBudget {
  /** The fixed cost of one attempt to narrow. */
  private static final int ATTEMPT_STEPS = 400;

  private static final int MIN_INTERVAL = 128;

  /** The points that could be read while a lone document's value is fetched from memory. */
  private static final int MISS_POINTS = 10;

  /** The steps so far, in all segments. */
  public long steps;

  /** The number of steps at which the next attempt is due. */
  public long nextAttempt;

  /** The steps between attempts, which double while attempts fail. */
  private long interval = MIN_INTERVAL;

  /** The query's hits for each doc ID, as measured while nothing was skipped. */
  public double density;

  /**
   * Returns the most points that are worth reading, or 0 if no attempt is.
   *
   * @param ahead the steps that the rest of the segment would take without narrowing
   * @param stepsPerDoc how dense those steps are among the doc IDs
   */
  public long affordablePoints(double ahead, double stepsPerDoc) {
    double worth = 1 + MISS_POINTS / (1 + 50 * stepsPerDoc);
    // The worst hit gets nearer as the search goes on, so a later attempt has fewer points to read.
    return (long)
        Math.max(
            0,
            Math.min(
                worth * ahead / 3 - ATTEMPT_STEPS, 2 * worth * (double) steps + 4 * ATTEMPT_STEPS));
  }

  /** Schedules the next attempt, after one that has been made. */
  public void attempted(boolean succeeded) {
    interval = succeeded ? MIN_INTERVAL : Math.max(2 * interval, ATTEMPT_STEPS);
    postpone();
  }

  /** Schedules the next attempt, without changing the interval. */
  public void postpone() {
    nextAttempt = steps + interval;
  }

  /**
   * Returns whether an attempt could pay in a segment with so many hits. If not, the scorer is
   * faster without a competitive iterator.
   */
  public boolean mayAttemptAmong(long hits) {
    return hits > 3 * ATTEMPT_STEPS && (lastSucceeded() || nextAttempt - steps < hits);
  }

  /**
   * Returns whether the worst hit is likely near enough to narrow by, before any may be skipped.
   */
  public boolean mayAttemptWhileCounting() {
    return steps >= 1024;
  }

  /** Returns whether the last attempt succeeded, or none has been made. */
  public boolean lastSucceeded() {
    return interval == MIN_INTERVAL;
  }
}
