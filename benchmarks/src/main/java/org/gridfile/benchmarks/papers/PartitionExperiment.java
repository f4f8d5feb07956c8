// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gridfile.benchmarks.papers.Report.Tolerance;
import org.gridfile.core.GridFile;
import org.gridfile.core.internal.Box;

/** Figures 5 to 9 of the partition method's paper, with the optimal twin grid file added. */
final class PartitionExperiment {
  private static final int POINTS = 100_000;
  private static final int QUERIES = 4000;
  private static final Tolerance ACCESSES = Tolerance.percent(15);

  // Pages of 1,024 bytes, less the node's count and parent; every number takes four bytes.
  private static final int PAGE_WORDS = 1024 / 4 - 2;

  /** A point is two keys and an id. */
  private static final int DATA_CAPACITY = PAGE_WORDS / 3;

  /** An entry is a rectangle, a pointer and a partitioning line. */
  private static final int INDEX_CAPACITY = PAGE_WORDS / 6;

  private static final String DEEPER_TREE =
      "On a diagonal a partial match follows one path, and this tree has three levels. The paper"
          + " gives neither P nor R; its 4.5 pages need a deeper tree.";
  private static final String OPEN_DATA =
      "The paper gives neither its cluster centres nor how its sine is scaled into the unit square,"
          + " so the data is not the same.";

  private final Report report;
  private final Random random = new Random(5);
  private final List<List<Box>> queries =
      List.of(
          squares(0.001),
          squares(0.01),
          squares(0.1),
          queries(() -> column(UnitSquare.key(random.nextDouble()))),
          queries(() -> row(UnitSquare.key(random.nextDouble()))));

  private PartitionExperiment(Report report) {
    this.report = report;
  }

  static void run(Report report) {
    PartitionExperiment experiment = new PartitionExperiment(report);
    report.table(
        "Partition method, Figures 5-9: pages read a query, tolerance " + ACCESSES,
        "Data",
        "Structure",
        "Range of 0.1%",
        "1%",
        "10%",
        "x fixed",
        "y fixed");
    experiment.figure(
        "Diagonal",
        Distribution.DIAGONAL,
        new double[] {2.6, 13.1, 107.4, 4.5, 4.5},
        new double[] {3.8, 20, 168.9, 4, 4},
        Map.of(3, DEEPER_TREE, 4, DEEPER_TREE));
    experiment.figure(
        "Sine",
        Distribution.SINE,
        new double[] {3.8, 17.7, 124.4, 16.9, 16.4},
        new double[] {9.6, 38.3, 223.3, 166.7, 6},
        Map.of(3, OPEN_DATA));
    experiment.figure(
        "x-parallel",
        Distribution.X_PARALLEL,
        new double[] {4.3, 19.3, 127.6, 52.6, 3.6},
        new double[] {6.4, 29.9, 201.5, 4.2, 79.8},
        Map.of());
    experiment.figure(
        "Clustered",
        Distribution.CLUSTERED,
        new double[] {5.6, 20.8, 110.9, 35.7, 33.5},
        new double[] {13.3, 57.4, 296.3, 93.9, 151.6},
        Map.of(2, OPEN_DATA, 3, OPEN_DATA));
    experiment.figure(
        "Uniform",
        Distribution.UNIFORM,
        new double[] {7.1, 22.8, 116.6, 52.7, 40.5},
        new double[] {11.6, 39.3, 195.1, 122.6, 71.1},
        Map.of());
  }

  /** Prints one figure. {@code misses} has the columns that are known not to reproduce. */
  private void figure(
      String name,
      Distribution distribution,
      double[] published,
      double[] buddy,
      Map<Integer, String> misses) {
    List<Point> points = distribution.points(random, POINTS);
    PartitionTree constructed = new PartitionTree(DATA_CAPACITY, INDEX_CAPACITY, points);
    List<String> cells = new ArrayList<>();
    for (int kind = 0; kind < queries.size(); kind++) {
      double ours = meanReads(constructed, queries.get(kind));
      cells.add(
          misses.containsKey(kind)
              ? report.explain(ours, published[kind], ACCESSES, misses.get(kind))
              : report.check(ours, published[kind], ACCESSES));
    }
    print(name, "partition method, by Construct", cells.stream());

    PartitionTree inserted = new PartitionTree(DATA_CAPACITY, INDEX_CAPACITY, List.of());
    points.forEach(inserted::insert);
    print(
        "",
        "partition method, by Insert",
        queries.stream().map(boxes -> Report.format(meanReads(inserted, boxes))));

    GridFile twin =
        TwinExperiment.optimal(
            UnitSquare.config(DATA_CAPACITY).withDirectoryPageCapacity(PAGE_WORDS), points);
    print(
        "",
        "optimal twin grid file",
        queries.stream().map(boxes -> Report.format(UnitSquare.meanReads(twin, boxes))));
    print(
        "", "buddy tree", Arrays.stream(buddy).mapToObj(reads -> "(" + Report.plain(reads) + ")"));
  }

  private void print(String name, String structure, Stream<String> cells) {
    report.row(name, Stream.concat(Stream.of(structure), cells).toList());
  }

  private static double meanReads(PartitionTree tree, List<Box> boxes) {
    return boxes.stream().mapToInt(box -> tree.range(box, point -> {})).average().orElseThrow();
  }

  private List<Box> squares(double area) {
    double side = Math.sqrt(area);
    return queries(
        () ->
            UnitSquare.square(
                random.nextDouble() - side / 2, random.nextDouble() - side / 2, side));
  }

  private static Box column(long x) {
    return new Box(x, x, 0, UnitSquare.MAX_KEY);
  }

  private static Box row(long y) {
    return new Box(0, UnitSquare.MAX_KEY, y, y);
  }

  private static List<Box> queries(Supplier<Box> query) {
    return Stream.generate(query).limit(QUERIES).toList();
  }
}
