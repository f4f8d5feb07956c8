// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.util.Arrays;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.query.internal.segment.Memo;
import org.gridfile.query.internal.segment.Summary;

/**
 * The cells of all accepted points of a directory page. Unlike a heat map's, the lines of a tiling
 * stay where they are as a map moves, so that any box which holds the page can use these again.
 */
final class PageCells implements Memo {
  private static final long BYTES = RamUsageEstimator.shallowSizeOfInstance(PageCells.class);
  private static final long SUMMARY_BYTES = RamUsageEstimator.shallowSizeOfInstance(Summary.class);

  /** The scales of a tiling, and whether sums are kept too. */
  record Topic(Scale scaleX, Scale scaleY, boolean summaries) {}

  private final Topic topic;

  /** For each cell its interval of X, that of Y, and its count. */
  private final int[] cells;

  private final Summary[] summaries;

  PageCells(Topic topic, CellTable table) {
    this.topic = topic;
    int[] slots = table.filled();
    cells = new int[3 * slots.length];
    summaries = new Summary[topic.summaries() ? slots.length : 0];
    for (int i = 0; i < slots.length; i++) {
      cells[3 * i] = table.x(slots[i]);
      cells[3 * i + 1] = table.y(slots[i]);
      cells[3 * i + 2] = table.count(slots[i]);
    }
    Arrays.setAll(summaries, i -> table.summary(slots[i]));
  }

  /** Returns whether some points have so few cells that remembering those pays. */
  static boolean isWorthKeeping(double cells, double points) {
    return points >= 1024 && cells <= points / 4;
  }

  void addTo(CellTable table) {
    for (int i = 0; i < cells.length / 3; i++) {
      if (topic.summaries()) {
        table.add(cells[3 * i], cells[3 * i + 1], summaries[i]);
      } else {
        table.add(cells[3 * i], cells[3 * i + 1], cells[3 * i + 2]);
      }
    }
  }

  @Override
  public Topic topic() {
    return topic;
  }

  @Override
  public long ramBytesUsed() {
    return BYTES
        + RamUsageEstimator.sizeOf(cells)
        + RamUsageEstimator.shallowSizeOf(summaries)
        + summaries.length * SUMMARY_BYTES;
  }
}
