// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.util.Optional;
import org.apache.lucene.util.Version;

/** Refuses a Lucene on which the library would index well and then fail to link in a search. */
public final class SupportedLucene {
  private static final Optional<String> PROBLEM = problem(LuceneLine.OLDEST, Version.LATEST);

  private SupportedLucene() {}

  /**
   * Throws {@link IllegalStateException} on an unsupported Lucene. It must not be called while
   * Lucene loads its codecs, where a failure would also stop the indexes that have no grid.
   */
  public static void check() {
    if (PROBLEM.isPresent()) {
      throw new IllegalStateException(PROBLEM.get());
    }
  }

  static Optional<String> problem(Version oldest, Version running) {
    if (running.major == oldest.major && running.onOrAfter(oldest)) {
      return Optional.empty();
    }
    return Optional.of(
        "this build of lucene-gridfile supports Lucene "
            + oldest
            + " and later in the "
            + oldest.major
            + " line, but runs on Lucene "
            + running
            + (running.major == oldest.major
                ? "; upgrade Lucene"
                : "; use the build for Lucene " + running.major + ", if there is one"));
  }
}
