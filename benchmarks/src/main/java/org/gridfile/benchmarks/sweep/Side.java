// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

/** Whose query runs on which index. The first is what the others are measured against. */
enum Side {
  BASELINE("Lucene's queries on BKD", false, false),
  OURS("Our queries on the grid", true, true),
  STOCK("Lucene's queries on the grid", false, true),
  OURS_ON_BKD("Our queries on BKD", true, false);

  final String title;
  final boolean rewritten;
  final boolean onGrid;

  Side(String title, boolean rewritten, boolean onGrid) {
    this.title = title;
    this.rewritten = rewritten;
    this.onGrid = onGrid;
  }
}
