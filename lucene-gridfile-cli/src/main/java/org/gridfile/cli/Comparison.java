// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.cli.Workloads.Workload;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races the grid against BKD on some points, checks that they agree, and prints a table. */
final class Comparison {
  /** A workload is cut short at the query that takes it past this many hits. */
  private static final long MAX_HITS = 10_000_000;

  /** With fewer timed rounds, the warm-up was too short for the compiler as well. */
  private static final int ENOUGH_ROUNDS = 10;

  /** A build of fewer points is too short to leave the compiler's start behind. */
  private static final int FEW_POINTS = 500_000;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to run the queries; the first half is warm-up (default: 16).")
  double seconds = 16;

  @Mixin CodecOptions codecOptions;

  /** A workload whose answers agree, and the times of its rounds so far. */
  private record Race(
      Workload workload, int queries, long hits, List<Long> bkdNanos, List<Long> gridNanos) {}

  @SuppressWarnings("try") // the cleanup only needs closing
  void run(PointFile file, String origin, Console console) throws IOException {
    if (!(seconds >= 0 && seconds <= 3600)) {
      throw Failure.usage("--seconds is " + seconds + ", outside 0..3600");
    }
    Codec codec = codecOptions.codec();
    Path scratch = Files.createTempDirectory("gridfile");
    try (Cleanup cleanup = new Cleanup(() -> IOUtils.rm(scratch));
        Contender bkd = new Contender(scratch.resolve("bkd"), Codec.getDefault());
        Contender grid = new Contender(scratch.resolve("grid"), codec)) {
      PointSpool points = PointSpool.copy(file, scratch.resolve("points"));
      console.print(Console.count(points.size(), "point") + " " + origin);
      // Small builds are repeated, so that neither side pays for compiling what both use.
      long deadline = after(seconds / 4);
      int least = points.size() < FEW_POINTS && seconds > 0 ? 3 : 1;
      for (int builds = 0; builds < least || System.nanoTime() - deadline < 0; builds++) {
        console.progress("building the BKD tree");
        bkd.build(points);
        console.progress("building the grid");
        grid.build(points);
      }

      console.progress("checking the answers");
      List<Race> races = new ArrayList<>();
      for (Workload workload : Workloads.of(points, grid)) {
        races.add(check(workload, bkd, grid));
      }
      console.progress("warming up");
      time(races, bkd, grid);
      console.progress("timing");
      time(races, bkd, grid);
      print(points.size(), races, bkd, grid, console);
      if (races.get(0).bkdNanos().size() < ENOUGH_ROUNDS) {
        console.warn(
            "that is too few rounds to trust the times; raise --seconds, or use an idle machine");
      }
    }
  }

  private static long after(double seconds) {
    return System.nanoTime() + (long) (seconds * 1e9);
  }

  private static Race check(Workload workload, Contender bkd, Contender grid) throws IOException {
    int queries = 0;
    long hits = 0;
    for (; queries < workload.grid().size() && hits < MAX_HITS; queries++) {
      Query query = workload.grid().get(queries);
      FixedBitSet expected = bkd.hits(workload.stock().get(queries));
      int count = expected.cardinality();
      if (!expected.equals(grid.hits(query)) || count != grid.count(query)) {
        throw new IllegalStateException("the grid and BKD disagree on " + query);
      }
      hits += count;
    }
    return new Race(workload, queries, hits, new ArrayList<>(), new ArrayList<>());
  }

  /** The sides and workloads take turns, so that a busy moment on the machine hits all alike. */
  private void time(List<Race> races, Contender bkd, Contender grid) throws IOException {
    for (Race race : races) {
      race.bkdNanos().clear();
      race.gridNanos().clear();
    }
    long deadline = after(seconds / 2);
    do {
      for (Race race : races) {
        Workload workload = race.workload();
        if (round(race, bkd, workload.stock(), race.bkdNanos())
            != round(race, grid, workload.grid(), race.gridNanos())) {
          throw new IllegalStateException("the grid and BKD disagree in " + workload.name());
        }
      }
    } while (System.nanoTime() - deadline < 0);
  }

  /** Runs each query once, notes the time, and returns a checksum of the answers. */
  private static long round(Race race, Contender side, List<Query> queries, List<Long> nanos)
      throws IOException {
    long checksum = 0;
    long start = System.nanoTime();
    for (Query query : queries.subList(0, race.queries())) {
      checksum += race.workload().counts() ? side.count(query) : side.collect(query);
    }
    nanos.add(System.nanoTime() - start);
    return checksum;
  }

  private static void print(
      long points, List<Race> races, Contender bkd, Contender grid, Console console)
      throws IOException {
    console.print(
        "Lucene "
            + Version.LATEST
            + ", Java "
            + Runtime.version().feature()
            + ", one segment, one thread, no query cache\n");
    console.print(line("", "hits", "BKD", "grid", "BKD/grid"));
    console.print(row("Size, kB", "", (double) bkd.bytes() / 1e3, (double) grid.bytes() / 1e3));
    console.print(
        row(
            "Bits a point",
            "",
            8.0 * (double) bkd.bytes() / (double) points,
            8.0 * (double) grid.bytes() / (double) points));
    console.print(
        row("Indexing, ms", "", (double) bkd.buildNanos() / 1e6, (double) grid.buildNanos() / 1e6));
    console.print("\nMicroseconds a query");
    long queries = 0;
    for (Race race : races) {
      queries += race.queries();
      String hits = String.format(Locale.ROOT, "%,.0f", (double) race.hits() / race.queries());
      console.print(
          row(
              race.workload().name(),
              hits,
              median(race.bkdNanos()) / 1e3 / race.queries(),
              median(race.gridNanos()) / 1e3 / race.queries()));
    }
    console.print(
        String.format(
            Locale.ROOT,
            "\nThe grid and BKD gave the same answers to all %,d queries."
                + "\nQuery times are the median of %s. Above 1, BKD/grid favours the grid.",
            queries,
            Console.count(races.get(0).bkdNanos().size(), "round")));
  }

  private static double median(List<Long> nanos) {
    return nanos.stream().sorted().toList().get(nanos.size() / 2).doubleValue();
  }

  private static String row(String label, String hits, double bkd, double grid) {
    return line(
        label,
        hits,
        String.format(Locale.ROOT, "%,.1f", bkd),
        String.format(Locale.ROOT, "%,.1f", grid),
        String.format(Locale.ROOT, "%.2f", bkd / grid));
  }

  private static String line(String label, String hits, String bkd, String grid, String ratio) {
    return String.format(Locale.ROOT, "%-26s %10s %11s %11s %10s", label, hits, bkd, grid, ratio);
  }
}
