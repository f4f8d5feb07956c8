// SPDX-License-Identifier: Apache-2.0
package org.gridfile.timing;

import java.io.IOException;
import java.util.function.DoubleFunction;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/**
 * Sizes a probe's shape, so that a row's probes cost alike where the points are dense or sparse.
 */
public final class Reach {
  private static final double TOLERANCE = 0.05;
  private static final int MAX_STEPS = 24;

  private Reach() {}

  /**
   * Finds the reach whose count is nearest the target. Duplicates can keep that far from it.
   *
   * @param start the first reach to try, above 0
   * @param query makes the shape of a reach, such as a half side or a radius
   */
  public static double find(
      IndexSearcher searcher, int target, double start, DoubleFunction<Query> query)
      throws IOException {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double reach = start;
    double best = reach;
    double bestError = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && bestError > TOLERANCE; step++) {
      double ratio = Math.max(searcher.count(query.apply(reach)), 0.5) / target;
      double error = Math.abs(Math.log(ratio));
      if (error < bestError) {
        best = reach;
        bestError = error;
      } else if (error == bestError && ratio > 1 && low == 0 && step > 3) {
        break; // The centre alone has too many.
      }
      if (ratio < 1) {
        low = reach;
      } else {
        high = reach;
      }
      // Hits grow about as the area does. Where that guess leaves the bracket or stalls, bisect.
      double guess = reach / Math.sqrt(ratio);
      if (low == 0) {
        reach = Math.min(guess, reach / 1.2);
      } else if (Double.isInfinite(high)) {
        reach = Math.max(guess, reach * 1.2);
      } else {
        reach = guess > low && guess < high && step % 2 == 0 ? guess : Math.sqrt(low * high);
      }
    }
    return best;
  }
}
