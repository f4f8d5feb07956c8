// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.List;

/** The values of the index setting {@value #SETTING}, which says what searches are taken over. */
public enum SearchMode {
  FALSE,
  /** Only those that carry the tag {@value #ON}. */
  ON_REQUEST,
  /** All but those that carry the tag {@value #OFF}. */
  TRUE;

  public static final String SETTING = "index.gridfile.search";

  // A search carries these in its list of "stats", which any host accepts without the plugin too.
  private static final String ON = "gridfile";
  private static final String OFF = "gridfile_off";

  /** Reads the setting's value. */
  public static SearchMode parse(String value) {
    for (SearchMode mode : values()) {
      if (mode.toString().equals(value)) {
        return mode;
      }
    }
    throw new IllegalArgumentException(
        "[" + SETTING + "] must be [true], [false] or [on_request], but is [" + value + "]");
  }

  /** Returns whether a search with this list of {@code stats}, or null, is taken over. */
  public boolean takes(List<String> stats) {
    List<String> tags = stats == null ? List.of() : stats;
    return !tags.contains(OFF) && (this == TRUE || (this == ON_REQUEST && tags.contains(ON)));
  }

  @Override
  public String toString() {
    return Outcome.name(this);
  }
}
