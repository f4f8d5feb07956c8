// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

/** Whose query runs on which index. The first is what the others are measured against. */
enum Side {
  BASELINE("Lucene's queries on BKD", false, false, 1),
  OURS("Our queries on the grid", true, true, 0.9),
  STOCK("Lucene's queries on the grid", false, true, 0.85),
  OURS_ON_BKD("Our queries on BKD", true, false, 0.9);

  final String title;
  final boolean rewritten;
  final boolean onGrid;

  /** The least that the baseline's time over this side's should be. */
  final double floor;

  Side(String title, boolean rewritten, boolean onGrid, double floor) {
    this.title = title;
    this.rewritten = rewritten;
    this.onGrid = onGrid;
    this.floor = floor;
  }
}
