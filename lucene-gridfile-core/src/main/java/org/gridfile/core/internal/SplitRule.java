// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core.internal;

/** Chooses where a region is cut. The twin optimiser is optimal for any rule. */
@FunctionalInterface
public interface SplitRule {
  /** The papers' rule, which looks only at the region. */
  SplitRule HALVING = (points, from, to, box, depth) -> Split.halving(box);

  /**
   * Returns a split of the points {@code from..to} (exclusive), which are not all the same.
   *
   * @param box a box that holds them
   * @param depth how many splits lie above this one
   */
  Split choose(PointBuffer points, int from, int to, Box box, int depth);
}
