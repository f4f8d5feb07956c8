// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gridfile.benchmarks.papers.Report.Tolerance;
import org.gridfile.core.DynamicGridFile;
import org.gridfile.core.DynamicTwinGridFile;
import org.gridfile.core.DynamicTwinGridFile.Action;
import org.gridfile.core.GridFile;
import org.gridfile.core.GridFile.Accesses;
import org.gridfile.core.GridFile.Stats;
import org.gridfile.core.GridFileConfig;
import org.gridfile.core.internal.Box;

/** Table 5.1 of the twin grid file paper, and the figures in the text around it. */
final class TwinExperiment {
  private static final int[] SIZES = {20_000, 30_000, 40_000};
  private static final int RUNS = 5;
  private static final int QUERIES = 1000;

  // Directory pages of 512 bytes, whose entries take two bytes, or three with a count.
  private static final GridFileConfig PLAIN = UnitSquare.config(20).withDirectoryPageCapacity(256);
  private static final GridFileConfig COUNTED = PLAIN.withDirectoryPageCapacity(170);

  private static final Tolerance FILL = Tolerance.absolute(1.5);
  private static final Tolerance ACCESSES = Tolerance.percent(15);
  private static final Tolerance SHARE = Tolerance.absolute(2);
  private static final Tolerance FACTOR = Tolerance.absolute(0.05);

  private static final String BUFFERED_UPDATE =
      "Here an update reads no page twice, however long it restructures. The paper does not"
          + " give its buffer's size, and a small buffer must read pages again.";
  private static final String COLD_SEARCH =
      "Here a search starts with no page in memory. The paper's reads to build imply that it keeps"
          + " a directory page, which would help most in the small secondary directory.";

  private enum Kind {
    STANDARD("standard"),
    OPTIMAL("optimal twin"),
    DYNAMIC("dynamic twin");

    final String label;

    Kind(String label) {
      this.label = label;
    }

    GridFile build(List<Point> points) {
      return switch (this) {
        case STANDARD -> {
          GridFile file = new DynamicGridFile(PLAIN);
          points.forEach(point -> point.insertInto(file));
          yield file;
        }
        case OPTIMAL -> optimal(PLAIN, points);
        case DYNAMIC -> dynamic(points, EnumSet.allOf(Action.class), 0);
      };
    }
  }

  /** A file, its points, and the accesses that building it took. */
  private record Run(GridFile file, List<Point> points, Accesses build) {
    Run(GridFile file, List<Point> points) {
      this(file, points, file.accesses());
    }

    double fill() {
      return 100 * file.stats().utilization();
    }

    double buildAccesses() {
      return (double) (build.reads() + build.writes());
    }
  }

  private final Report report;
  private final Map<Kind, List<Run>> runs = new EnumMap<>(Kind.class);

  private TwinExperiment(Report report) {
    this.report = report;
    for (int size : SIZES) {
      Random random = new Random(size);
      for (int run = 0; run < RUNS; run++) {
        List<Point> points = UnitSquare.uniform(random, size);
        for (Kind kind : Kind.values()) {
          runs.computeIfAbsent(kind, k -> new ArrayList<>())
              .add(new Run(kind.build(points), points));
        }
      }
    }
  }

  static void run(Report report) {
    TwinExperiment experiment = new TwinExperiment(report);
    experiment.table();
    experiment.secondaryGrid();
    experiment.effort();
  }

  static GridFile optimal(GridFileConfig config, List<Point> points) {
    DynamicTwinGridFile file = new DynamicTwinGridFile(config);
    file.setEffort(Set.of(), 1);
    points.forEach(point -> point.insertInto(file));
    file.optimize();
    return file;
  }

  /** Builds a dynamic twin that restructures from the insertion {@code from} on. */
  private static GridFile dynamic(List<Point> points, Set<Action> actions, int from) {
    DynamicTwinGridFile file = new DynamicTwinGridFile(COUNTED);
    file.setEffort(Set.of(), 1);
    points.subList(0, from).forEach(point -> point.insertInto(file));
    file.setEffort(actions, 1);
    points.subList(from, points.size()).forEach(point -> point.insertInto(file));
    return file;
  }

  private void table() {
    report.table(
        "Twin grid file, Table 5.1",
        "Measure",
        "File",
        "20,000 points",
        "30,000",
        "40,000",
        "Tolerance");
    rows(
        "Fill, %",
        FILL,
        Run::fill,
        new double[][] {{69.78, 69.83, 69.42}, {90.50, 88.76, 90.87}, {90.17, 88.65, 90.01}});
    rows(
        "Reads to build",
        ACCESSES,
        run -> (double) run.build().reads(),
        new double[][] {{35728, 55413, 75112}, {38100, 58986, 79901}, {54548, 86591, 118754}},
        Map.of(Kind.DYNAMIC, BUFFERED_UPDATE));
    rows(
        "Writes to build",
        ACCESSES,
        run -> (double) run.build().writes(),
        new double[][] {{22630, 34046, 45510}, {23211, 35001, 46692}, {47245, 74019, 101517}});
    rangeRows(0.09, new double[][] {{5.77, 7.02, 7.99}, {7.50, 8.77, 9.72}, {7.55, 8.87, 9.94}});
    rangeRows(
        1, new double[][] {{25.18, 34.18, 42.72}, {24.10, 32.92, 39.40}, {24.25, 33.06, 40.05}});
    rangeRows(
        4,
        new double[][] {{75.78, 107.32, 138.41}, {64.64, 94.06, 116.88}, {65.67, 94.31, 118.52}});
  }

  private void rangeRows(double areaPercent, double[][] published) {
    double side = Math.sqrt(areaPercent / 100);
    Random random = new Random(1);
    List<Box> squares =
        Stream.generate(
                () ->
                    UnitSquare.square(
                        random.nextDouble(1 - side), random.nextDouble(1 - side), side))
            .limit(QUERIES)
            .toList();
    rows(
        "Reads, range of " + Report.plain(areaPercent) + "%",
        ACCESSES,
        run -> UnitSquare.meanReads(run.file(), squares),
        published);
  }

  /** Prints one measure. The published figures are by kind of file, and then by size. */
  private void rows(
      String label, Tolerance tolerance, ToDoubleFunction<Run> measure, double[][] published) {
    rows(label, tolerance, measure, published, Map.of());
  }

  private void rows(
      String label,
      Tolerance tolerance,
      ToDoubleFunction<Run> measure,
      double[][] published,
      Map<Kind, String> misses) {
    int row = 0;
    for (Kind kind : Kind.values()) {
      List<String> cells = new ArrayList<>(List.of(kind.label));
      for (int size = 0; size < SIZES.length; size++) {
        double ours = mean(runs.get(kind).subList(size * RUNS, (size + 1) * RUNS), measure);
        cells.add(
            misses.containsKey(kind)
                ? report.explain(ours, published[row][size], tolerance, misses.get(kind))
                : report.check(ours, published[row][size], tolerance));
      }
      cells.add(tolerance.toString());
      report.row(row++ == 0 ? label : "", cells);
    }
  }

  private void secondaryGrid() {
    report.table(
        "Twin grid file, the secondary grid",
        "Measure",
        "Optimal twin",
        "Dynamic twin",
        "Tolerance");
    twinRow("Points in the secondary grid, %", SHARE, TwinExperiment::share, 11, 14);
    ToDoubleFunction<Run> hit = run -> exactMatch(run.file(), run.points());
    List<Point> absent = UnitSquare.uniform(new Random(2), 10 * QUERIES);
    ToDoubleFunction<Run> miss = run -> exactMatch(run.file(), absent);
    double standardHit = mean(runs.get(Kind.STANDARD), hit);
    double standardMiss = mean(runs.get(Kind.STANDARD), miss);
    twinRow(
        "Successful exact match, times the standard file's reads",
        FACTOR,
        run -> hit.applyAsDouble(run) / standardHit,
        1.11,
        1.14);
    double optimal = mean(runs.get(Kind.OPTIMAL), miss) / standardMiss;
    double dynamic = mean(runs.get(Kind.DYNAMIC), miss) / standardMiss;
    report.row(
        "Unsuccessful exact match, likewise",
        List.of(
            report.check(optimal, 1.54, FACTOR),
            report.explain(dynamic, 1.57, FACTOR, COLD_SEARCH),
            FACTOR.toString()));
  }

  private void twinRow(
      String label,
      Tolerance tolerance,
      ToDoubleFunction<Run> measure,
      double optimal,
      double dynamic) {
    report.row(
        label,
        List.of(
            report.check(mean(runs.get(Kind.OPTIMAL), measure), optimal, tolerance),
            report.check(mean(runs.get(Kind.DYNAMIC), measure), dynamic, tolerance),
            tolerance.toString()));
  }

  private static double share(Run run) {
    Stats stats = run.file().stats();
    return 100.0 * (double) stats.secondaryPoints() / (double) stats.points();
  }

  private static double exactMatch(GridFile file, List<Point> points) {
    long before = file.accesses().reads();
    points.forEach(point -> file.contains(point.x(), point.y(), 0));
    return (double) (file.accesses().reads() - before) / points.size();
  }

  private void effort() {
    report.table(
        "Twin grid file, less effort",
        "Restructuring",
        "Fill, % (tolerance " + FILL + ")",
        "Accesses saved, % (tolerance 2)");
    effortRow(
        "Only in the last fifth of the insertions",
        EnumSet.allOf(Action.class),
        0.8,
        90,
        saved -> report.check(Report.format(saved) + " (over 20)", saved > 20));
    effortRow(
        "Only A3 and A4",
        EnumSet.of(Action.SHIFT_DOWN, Action.SPLIT),
        0,
        88,
        saved -> report.explain(saved, 10, Tolerance.absolute(2), BUFFERED_UPDATE));
  }

  private void effortRow(
      String label,
      Set<Action> actions,
      double start,
      double fill,
      DoubleFunction<String> savingCell) {
    List<Run> full = runs.get(Kind.DYNAMIC);
    List<Run> less =
        full.stream()
            .map(Run::points)
            .map(points -> new Run(dynamic(points, actions, (int) (start * points.size())), points))
            .toList();
    double saving = 100 * (1 - mean(less, Run::buildAccesses) / mean(full, Run::buildAccesses));
    report.row(
        label, List.of(report.check(mean(less, Run::fill), fill, FILL), savingCell.apply(saving)));
  }

  private static double mean(List<Run> runs, ToDoubleFunction<Run> measure) {
    return runs.stream().mapToDouble(measure).average().orElseThrow();
  }
}
