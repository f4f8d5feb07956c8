// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import java.util.List;

/** Rows of the packages under a root. A package may import only itself and the rows below it. */
final class Layers {
  private record Place(int row, String name) {}

  private final String root;
  private final List<String> rows;

  /**
   * Takes the rows from the top, each a list of names with spaces between them. A name covers its
   * subpackages, "." is the root alone, and "*" is each package that no name covers.
   */
  Layers(String root, String... rows) {
    this.root = root;
    this.rows = List.of(rows);
  }

  /** Returns whether both packages are under the root, and the first may not import the second. */
  boolean forbids(String from, String to) {
    if (!covers(root, from) || !covers(root, to)) {
      return false;
    }
    Place source = place(from);
    Place target = place(to);
    return !source.equals(target) && source.row >= target.row;
  }

  private Place place(String name) {
    for (int row = 0; row < rows.size(); row++) {
      for (String entry : rows.get(row).split(" ", -1)) {
        if (entry.equals(".") ? name.equals(root) : covers(root + "." + entry, name)) {
          return new Place(row, entry);
        }
      }
    }
    if (!rows.contains("*")) {
      throw new AssertionError(name + " is in no row of " + rows + "; give it one");
    }
    // Its own subpackages belong to it.
    return new Place(rows.indexOf("*"), name.replaceFirst("(\\.internal\\.\\w+)\\..*", "$1"));
  }

  private static boolean covers(String parent, String name) {
    return name.equals(parent) || name.startsWith(parent + ".");
  }
}
