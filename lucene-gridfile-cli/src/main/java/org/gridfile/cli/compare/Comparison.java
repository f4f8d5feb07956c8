// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.Version;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.console.TempDirectory;
import org.gridfile.cli.index.CodecOptions;
import org.gridfile.cli.read.PointFile;
import org.gridfile.timing.Stopwatch;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Races the grid against BKD on some points, checks that they agree, and prints a table. */
public final class Comparison {
  /** With fewer timed rounds, the warm-up was too short for the compiler as well. */
  private static final int ENOUGH_ROUNDS = 5;

  /** With fewer points, JIT compilation dominates the time of a build. */
  private static final int FEW_POINTS = 500_000;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "How long to run the queries; the first half is warm-up (default: 16).")
  double seconds = 16;

  @Mixin CodecOptions codecOptions;

  /** A workload whose answers agree, its mean hits, and each side's nanoseconds in each round. */
  private record Race(Workload workload, double hits, List<double[]> nanos) {
    int rounds() {
      return nanos.get(0).length;
    }

    double micros(int side) {
      return Stopwatch.median(nanos.get(side)) / 1e3;
    }
  }

  public void run(PointFile file, String origin, Console console) throws IOException {
    if (!(seconds >= 0 && seconds <= 3600)) {
      throw Failure.usage("--seconds is " + seconds + ", outside 0..3600");
    }
    Codec codec = codecOptions.codec();
    try (TempDirectory scratch = new TempDirectory();
        Contender bkd = new Contender(scratch.path().resolve("bkd"), Codec.getDefault());
        Contender grid = new Contender(scratch.path().resolve("grid"), codec)) {
      PointSpool points = PointSpool.copy(file, scratch.path().resolve("points"));
      console.print(Console.count(points.size(), "point") + " " + origin);
      // Small builds are repeated, so that neither side pays for compiling what both use.
      long deadline = after(seconds / 4);
      int least = points.size() < FEW_POINTS && seconds > 0 ? 3 : 1;
      for (int builds = 0; builds < least || System.nanoTime() - deadline < 0; builds++) {
        console.progress("building the BKD tree");
        bkd.build(points, false);
        console.progress("building the grid");
        grid.build(points, false);
      }
      console.progress("adding doc values");
      bkd.build(points, true);
      grid.build(points, true);

      console.progress("checking the answers");
      List<Workload> workloads = Workloads.of(points, bkd.searcher(), grid.searcher());
      double[] hits = new double[workloads.size()];
      for (int i = 0; i < hits.length; i++) {
        hits[i] = workloads.get(i).check();
      }
      // Run every workload before timing any, so that the JIT has seen all kinds of query.
      Stopwatch stopwatch = new Stopwatch(seconds / 2 / (2 * workloads.size()), 1);
      console.progress("warming up");
      for (Workload workload : workloads) {
        workload.time(stopwatch);
      }
      console.progress("timing");
      List<Race> races = new ArrayList<>();
      for (int i = 0; i < hits.length; i++) {
        races.add(new Race(workloads.get(i), hits[i], workloads.get(i).time(stopwatch)));
      }
      print(points.size(), races, bkd, grid, console);
      if (races.stream().filter(race -> race.rounds() < ENOUGH_ROUNDS).count() * 2 > races.size()) {
        console.warn(
            "there were too few rounds to trust the times; raise --seconds, or use an idle machine");
      }
    }
  }

  private static long after(double seconds) {
    return System.nanoTime() + (long) (seconds * 1e9);
  }

  private static void print(
      long points, List<Race> races, Contender bkd, Contender grid, Console console)
      throws IOException {
    console.print(
        "Lucene "
            + Version.LATEST
            + ", Java "
            + Runtime.version().feature()
            + ", one segment, one thread, no cache\n");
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
      queries += race.workload().size();
      String hits = String.format(Locale.ROOT, "%,.0f", race.hits());
      console.print(row(race.workload().name(), hits, race.micros(0), race.micros(1)));
    }
    console.print(
        String.format(
            Locale.ROOT,
            "\nThe grid and BKD gave the same answers to all %,d queries."
                + "\nQuery times are the median of at least %s. Above 1, BKD/grid favours the grid.",
            queries,
            Console.count(races.stream().mapToInt(Race::rounds).min().orElse(0), "round")));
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
