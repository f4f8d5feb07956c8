// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;

/** A fault within one row of a file, after which the next row can still be read. */
final class BadRow extends Failure {
  private static final long serialVersionUID = 1;

  private final String problem;

  BadRow(long line, String problem) {
    this("line " + line, problem);
  }

  BadRow(String place, String problem) {
    super(place + ": " + problem);
    this.problem = problem;
  }

  String problem() {
    return problem;
  }

  /** Leaves out bad rows if the user asked for that, and shows the first few. */
  static final class Skipper {
    static final int MAX_SHOWN = 10;

    private final boolean skips;
    private final Consumer<String> notes;
    private long skipped;

    Skipper(boolean skips, Consumer<String> notes) {
      this.skips = skips;
      this.notes = notes;
    }

    <T> T skipping(IOSupplier<T> next) throws IOException {
      while (true) {
        try {
          return next.get();
        } catch (BadRow e) {
          if (!skips) {
            throw e;
          }
          if (++skipped <= MAX_SHOWN) {
            notes.accept(e.getMessage());
          }
        }
      }
    }

    void report() {
      if (skipped > 0) {
        notes.accept("skipped " + Console.count(skipped, "bad row"));
      }
    }
  }
}
