// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

/** How a part that is taken over has run. The statistics show these names in lower case. */
public enum Way {
  COUNTED_FROM_THE_INDEX,
  /** Some segments were counted from the index, and others visited. */
  PARTLY_COUNTED_FROM_THE_INDEX,
  VISITED_EACH_DOCUMENT,
  /** The host let us skip the documents that cannot compete. */
  SKIPPING,
  NOTHING_SKIPPED;

  /** Returns the way of a part that has run in both ways, in different segments. */
  Way and(Way other) {
    if (this == other) {
      return this;
    }
    return this == SKIPPING || other == SKIPPING ? SKIPPING : PARTLY_COUNTED_FROM_THE_INDEX;
  }
}
