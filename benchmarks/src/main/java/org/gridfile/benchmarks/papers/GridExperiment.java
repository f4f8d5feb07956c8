// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.gridfile.benchmarks.papers.Report.Tolerance;
import org.gridfile.core.DynamicGridFile;
import org.gridfile.core.DynamicGridFile.MergeSystem;
import org.gridfile.core.GridFile;
import org.gridfile.core.GridFile.Stats;

/** Section 5 of the grid file paper, whose text gives round figures read off its plots. */
final class GridExperiment {
  private static final int RUNS = 10;
  private static final Tolerance FILL = Tolerance.absolute(3);
  private static final Tolerance ENTRIES = Tolerance.percent(25);
  private static final int[] POINTS_LEFT = {5000, 4000, 3000, 2000, 1000, 500};

  private static final String TINY_BUCKETS =
      "The cause is known only in part. Empty regions take no bucket here, so there are a"
          + " tenth fewer buckets to divide by; but the directory also has more entries than the"
          + " paper's 40,000.";
  private static final String DEADLOCK =
      "A merge of two regions that are not buddies makes a shape that few others can match, and"
          + " late in the run most sparse regions have no neighbour with which they form a box."
          + " The paper does not say how its program chose among neighbours.";

  private final Report report;

  private GridExperiment(Report report) {
    this.report = report;
  }

  static void run(Report report) {
    GridExperiment experiment = new GridExperiment(report);
    experiment.growing();
    experiment.steady();
    experiment.shrinking();
  }

  private static double fill(GridFile file) {
    return 100 * file.stats().utilization();
  }

  private static double entriesPerBucket(GridFile file) {
    Stats stats = file.stats();
    return (double) stats.directoryEntries() / (double) stats.buckets();
  }

  /** The paper counts the cells of one flat directory. */
  private static GridFile flat(int capacity) {
    return new DynamicGridFile(
        UnitSquare.config(capacity).withDirectoryPageCapacity(Integer.MAX_VALUE));
  }

  private void growing() {
    report.table("Grid file, growing", "Measure", "Capacity", "Points", "Figure", "Tolerance");
    for (int capacity : new int[] {50, 100}) {
      double fill = whileGrowing(capacity, GridExperiment::fill).getAverage();
      report.row(
          "Mean fill, %",
          List.of("" + capacity, "1,000-10,000", report.check(fill, 70, FILL), FILL.toString()));
    }
    double entries = whileGrowing(100, GridExperiment::entriesPerBucket).getAverage();
    String cell = report.check(Report.format(entries) + " (1-2)", entries >= 1 && entries <= 2);
    report.row("Mean directory entries a bucket", List.of("100", "1,000-10,000", cell, "none"));
    directoryRows(20, 200_000, ours -> report.check(ours, 2, ENTRIES));
    directoryRows(2, 9000, ours -> report.explain(ours, 40_000 / 6400.0, ENTRIES, TINY_BUCKETS));
  }

  private static DoubleSummaryStatistics whileGrowing(
      int capacity, ToDoubleFunction<GridFile> measure) {
    DoubleSummaryStatistics samples = new DoubleSummaryStatistics();
    Random random = new Random(capacity);
    for (int run = 0; run < RUNS; run++) {
      GridFile file = flat(capacity);
      for (Point point : UnitSquare.uniform(random, 10_000)) {
        point.insertInto(file);
        if (file.size() >= 1000 && file.size() % 100 == 0) {
          samples.accept(measure.applyAsDouble(file));
        }
      }
    }
    return samples;
  }

  private void directoryRows(int capacity, int size, DoubleFunction<String> verdict) {
    GridFile flat = flat(capacity);
    GridFile paged = new DynamicGridFile(UnitSquare.config(capacity));
    for (Point point : UnitSquare.uniform(new Random(size), size)) {
      point.insertInto(flat);
      point.insertInto(paged);
    }
    String points = String.format(Locale.ROOT, "%,d", size);
    String cell = verdict.apply(entriesPerBucket(flat));
    report.row("Directory entries a bucket", List.of("" + capacity, points, cell, "" + ENTRIES));
    report.row(
        "The same in two levels",
        List.of("" + capacity, points, Report.format(entriesPerBucket(paged)), ""));
  }

  private void steady() {
    report.table(
        "Grid file, steady state: fill in % by merging threshold",
        "After", "50%", "70%", "100%", "Tolerance");
    report.row(
        "5,000 operations",
        List.of(
            report.check(steadyFill(50), 60, FILL),
            Report.format(steadyFill(70)),
            report.check(steadyFill(100), 70, FILL),
            FILL.toString()));
  }

  private static double steadyFill(int threshold) {
    Random random = new Random(3);
    double sum = 0;
    for (int run = 0; run < RUNS; run++) {
      List<Point> points = new ArrayList<>(UnitSquare.uniform(random, 5000));
      GridFile file = filled(MergeSystem.BUDDY, threshold, points);
      for (int operation = 0; operation < 5000; operation++) {
        if (random.nextBoolean()) {
          Point point = UnitSquare.uniform(random);
          point.insertInto(file);
          points.add(point);
        } else {
          points.remove(random.nextInt(points.size())).deleteFrom(file);
        }
      }
      sum += fill(file);
    }
    return sum / RUNS;
  }

  private static GridFile filled(MergeSystem system, int threshold, List<Point> points) {
    DynamicGridFile file = new DynamicGridFile(UnitSquare.config(16), system);
    file.setMergeThreshold(threshold);
    points.forEach(point -> point.insertInto(file));
    return file;
  }

  private void shrinking() {
    report.table(
        "Grid file, shrinking: fill in % by points left",
        "System, threshold", "5,000", "4,000", "3,000", "2,000", "1,000", "500");
    shrinkingRow(MergeSystem.BUDDY, 50);
    double[] buddy = shrinkingRow(MergeSystem.BUDDY, 75);
    double[] eager = shrinkingRow(MergeSystem.BUDDY, 100);
    double[] neighbor = shrinkingRow(MergeSystem.NEIGHBOR, 75);
    shrinkingRow(MergeSystem.NEIGHBOR, 100);

    report.table("Grid file, shrinking: the paper's findings", "Finding", "Holds here");
    report.row(
        "The buddy system loses fill",
        List.of(report.check(answer(declines(buddy)), declines(buddy))));
    boolean helps = eager[1] > buddy[1] + FILL.amount();
    report.row(
        "A threshold of 100% helps it early on", List.of(report.check(answer(helps), helps)));
    boolean keeps = !declines(neighbor);
    report.row(
        "The neighbour system loses none at 75%",
        List.of(report.explain(answer(keeps), keeps, DEADLOCK)));
  }

  private static boolean declines(double[] fills) {
    return fills[fills.length - 1] < fills[0] - FILL.amount();
  }

  private static String answer(boolean holds) {
    return holds ? "yes" : "no";
  }

  private double[] shrinkingRow(MergeSystem system, int threshold) {
    double[] fills = new double[POINTS_LEFT.length];
    Random random = new Random(4);
    for (int run = 0; run < RUNS; run++) {
      List<Point> points = UnitSquare.uniform(random, POINTS_LEFT[0]);
      GridFile file = filled(system, threshold, points);
      for (int i = 0; i < fills.length; i++) {
        points.subList(POINTS_LEFT[i], (int) file.size()).forEach(point -> point.deleteFrom(file));
        fills[i] += fill(file) / RUNS;
      }
    }
    report.row(
        (system == MergeSystem.BUDDY ? "Buddy, " : "Neighbour, ") + threshold + "%",
        Arrays.stream(fills).mapToObj(Report::format).toList());
    return fills;
  }
}
