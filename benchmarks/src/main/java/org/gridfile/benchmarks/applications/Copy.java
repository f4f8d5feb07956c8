// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Locale;
import org.gridfile.cli.replay.Side;

/** The three sides of the race. Each has indices of its own, so that none warms another's cache. */
enum Copy {
  STOCK("Stock", "'index.gridfile.search': false"),
  SEARCH("Search only", "'index.gridfile.search': true"),
  GRIDS("Grids", "'index.gridfile.search': true, 'index.gridfile.enabled': true");

  final String title;
  final String settings;

  Copy(String title, String settings) {
    this.title = title;
    this.settings = settings;
  }

  /** Returns what this copy adds to the name of an index or an alias. */
  String suffix() {
    return "-" + name().toLowerCase(Locale.ROOT);
  }

  Side side() {
    return new Side(this != STOCK, suffix());
  }
}
