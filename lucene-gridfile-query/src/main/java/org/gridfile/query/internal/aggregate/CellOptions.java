// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.util.function.LongConsumer;

/**
 * What to keep for each cell, and within which limits.
 *
 * @param dense whether to keep every cell, as a heat map does, and not just those that are filled
 * @param memory is told of each change in the bytes that the search holds, and may throw
 */
public record CellOptions(
    boolean dense, boolean sums, boolean bounds, int maxCells, LongConsumer memory) {
  public static final CellOptions HEAT_MAP =
      new CellOptions(true, false, false, Integer.MAX_VALUE, bytes -> {});

  boolean summaries() {
    return sums || bounds;
  }
}
