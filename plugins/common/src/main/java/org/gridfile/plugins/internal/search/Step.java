// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.util.List;

/**
 * Changes a search in one respect.
 *
 * @param parts those that it decides, each of which counts an error if it throws
 */
public record Step(List<Part> parts, Change change) {
  /** The work of a step. */
  @FunctionalInterface
  public interface Change {
    /** Returns what became of each geo part that the search has. */
    List<Outcome> apply() throws IOException;
  }
}
