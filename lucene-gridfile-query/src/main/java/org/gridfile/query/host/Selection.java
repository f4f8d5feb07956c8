// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.function.LongPredicate;

/**
 * Which cells an aggregation answers with, and in which order.
 *
 * @param limit the most cells
 * @param accepted tests a cell's key, and only the cells that pass are counted
 * @param after in an order of keys, the key before the first; or null
 */
public record Selection(Order order, int limit, LongPredicate accepted, Long after) {
  /** Selects every zone, or the one cell of the {@linkplain HostCells#world world}. */
  public static final Selection ALL =
      new Selection(Order.ALL, Integer.MAX_VALUE, key -> true, null);

  /** The order of cells. Those of keys are for Web Mercator tiles. */
  public enum Order {
    /** All by their numbers, filled or not. */
    ALL,
    /**
     * The fullest, in any order, since the host sorts them as it merges. A higher key wins a tie.
     */
    COUNT,
    KEY_ASCENDING,
    KEY_DESCENDING
  }

  boolean isPage() {
    return order == Order.KEY_ASCENDING || order == Order.KEY_DESCENDING;
  }
}
