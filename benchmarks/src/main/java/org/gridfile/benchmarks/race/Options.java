// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Option;

/** The command line of the race. */
final class Options {
  enum Order {
    SHUFFLED,
    FILE
  }

  enum Suite {
    TABLE,
    IN_USE,
    CLUSTERS,
    PAGES,
    TWIN,
    SORTED,
    STRATEGY,
    CLIFFS
  }

  @Option(
      names = "--suite",
      split = ",",
      paramLabel = "NAME",
      description =
          "Any of table (the default), in_use, clusters, pages, twin, sorted, strategy, cliffs.")
  List<Suite> suites = new ArrayList<>(List.of(Suite.TABLE));

  @Option(
      names = "--data",
      paramLabel = "FILE|NAME",
      description = {
        "A CSV file with lat and lon columns, gzipped or not, or one of: uniform (the default),"
            + " diagonal, sine, x-parallel, unequal-axes, around-zero, duplicates."
      })
  String data = "uniform";

  @Option(
      names = "--points",
      paramLabel = "N",
      description = {
        "Points to generate, or the most to take from a file (default: 10,000,000 or the whole"
            + " file; for cliffs 2,000,000; for strategy 500,000)."
      })
  Integer points;

  @Option(names = "--cities", paramLabel = "FILE", description = "A CSV file to add to the cliffs.")
  String cities;

  @Option(names = "--order", description = "Order of a file's rows: shuffled (default) or file.")
  Order order = Order.SHUFFLED;

  @Option(names = "--seed", description = "Seed of the data, its order and the queries.")
  long seed = 1;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Runs a row if it is found in 'ROW' or in 'TITLE: ROW'.")
  Pattern only = Pattern.compile("");

  @Option(
      names = "--work",
      paramLabel = "DIR",
      description = "Keeps the points, the queries and the BKD indexes between runs.")
  Path work;

  @Option(names = "--reuse-grid", description = "Keeps the grid indexes in --work too.")
  boolean reuseGrid;

  @Option(
      names = "--seconds",
      description = "Time for each row and side (default: 1; for cliffs, half of this).")
  double seconds = 1;

  @Option(
      names = "--builds",
      paramLabel = "N",
      description = "Builds each index N times, and reports the median (default: 1).")
  int builds = 1;

  @Option(names = "--capacity", paramLabel = "N", description = "Bucket capacity.")
  Integer capacity;

  @Option(names = "--single", description = "Builds a single grid instead of a twin.")
  boolean single;

  @Option(names = "--hprtree", description = "Adds JTS's in-memory HPRtree to the table.")
  boolean hprtree;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also writes the results as CSV.")
  Path csv;

  /** Refuses values that no race can run with. */
  void check() {
    require(points == null || points >= 1000, "--points " + points + " is below 1000");
    require(seconds > 0, "--seconds " + seconds + " is not above 0");
    require(builds >= 1, "--builds " + builds + " is below 1");
    require(work != null || !reuseGrid, "--reuse-grid needs --work DIR");
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
