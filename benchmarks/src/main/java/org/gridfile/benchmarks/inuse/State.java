// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import java.util.Locale;

/** What a search finds in the cache of masks, and on which index. First requests come first. */
enum State {
  EMPTY_CACHE("Empty cache"),
  FIRST_USE("First use"),
  AFTER_A_REFRESH("After a refresh"),
  NEW_ZOOM("New zoom"),
  REPEATS("Repeats"),
  SINGLE_GRID("Single grid"),
  BKD_SEGMENTS("BKD segments");

  final String heading;

  State(String heading) {
    this.heading = heading;
  }

  /** Returns whether the filter has come before, so that either side's cache may know it. */
  boolean isRepeated() {
    return this != EMPTY_CACHE && this != FIRST_USE;
  }

  /** Returns the name of a row's figure in this state, for the CSV and for {@code --only}. */
  String label(String row) {
    return row + ", " + (this == BKD_SEGMENTS ? heading : heading.toLowerCase(Locale.ROOT));
  }
}
