// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Runs {@link WritingSoak} and {@link HeavySoak}, each on a node of its own. The script {@code
 * tests/rest/soak} starts it, and lists the options.
 */
public final class Soak {
  private static final List<String> PARTS = List.of("writing", "heavy");

  private Soak() {}

  /** Takes the host's name, and perhaps the number of minutes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Host host = Host.valueOf(args[0].toUpperCase(Locale.ROOT));
    String only = System.getProperty("only");
    if (only != null && !PARTS.contains(only)) {
      throw new IllegalArgumentException("-Donly=" + only + " names no part; use one of " + PARTS);
    }
    List<String> parts = only == null ? PARTS : List.of(only);
    Duration each =
        Duration.ofMinutes(args.length > 1 ? Long.parseLong(args[1]) : 10).dividedBy(parts.size());
    long seed = Long.getLong("seed", System.currentTimeMillis());
    String repeat = "-Dseed=" + seed + " in JAVA_OPTS repeats this run's documents and searches";
    System.out.println(repeat);
    try {
      if (parts.contains("writing")) {
        WritingSoak.run(host, seed, each);
      }
      if (parts.contains("heavy")) {
        HeavySoak.run(host, seed, each);
      }
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError("the soak failed; " + repeat, e);
    }
  }

  static void check(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise);
    }
  }
}
