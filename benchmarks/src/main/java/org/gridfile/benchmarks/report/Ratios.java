// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.report;

/** How every benchmark prints a ratio, which is the baseline's cost over ours. */
public final class Ratios {
  /** A ratio below this is a loss. Closer to 1, it may be the noise between runs. */
  public static final double LOSS = 0.9;

  private Ratios() {}

  public static boolean isLoss(double ratio) {
    return ratio < LOSS;
  }

  /** Returns a ratio as Markdown, in bold if it is a loss. */
  public static String format(double ratio) {
    String figure = Report.figure(ratio, "");
    return isLoss(ratio) ? "**" + figure + "**" : figure;
  }
}
