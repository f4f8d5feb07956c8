// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;
import org.gridfile.timing.Answer;
import org.gridfile.timing.Reach;

/** Makes up queries of several kinds, centred on a sample of the points. */
final class Workloads {
  /** A workload is cut short at the query that takes it past this many hits. */
  private static final long MAX_HITS = 10_000_000;

  private static final int LARGE_QUERIES = 20;

  private final PointSpool points;
  private final PointType type;
  private final IndexSearcher bkd;
  private final IndexSearcher grid;

  private Workloads(PointSpool points, IndexSearcher bkd, IndexSearcher grid) {
    this.points = points;
    this.type = points.type();
    this.bkd = bkd;
    this.grid = grid;
  }

  static List<Workload> of(PointSpool points, IndexSearcher bkd, IndexSearcher grid)
      throws IOException {
    return new Workloads(points, bkd, grid).all();
  }

  private List<Workload> all() throws IOException {
    double free = Double.POSITIVE_INFINITY;
    List<Workload> workloads = new ArrayList<>();
    workloads.add(collect("Exact match", around(0, 0)));
    workloads.add(collect("Partial match, " + type.shortName(0) + " fixed", around(0, free)));
    workloads.add(collect("Partial match, " + type.shortName(1) + " fixed", around(free, 0)));
    int tenth = (int) (points.size() / 10);
    workloads.add(collect("Small box, collect", sized(10, Integer.MAX_VALUE)));
    if (tenth > 1000) {
      List<double[]> medium = sized(1000, Integer.MAX_VALUE);
      workloads.add(collect("Medium box, collect", medium));
      workloads.add(count("Medium box, count", medium));
    }
    List<double[]> large = tenth > 10 ? sized(tenth, LARGE_QUERIES) : List.of();
    if (!large.isEmpty()) {
      workloads.add(collect("Large box, collect", large));
      workloads.add(count("Large box, count", large));
    }
    // Stock Lucene looks at every document for each of these.
    long scans = Math.max(1, Math.min(LARGE_QUERIES, MAX_HITS / points.size()));
    List<double[]> places =
        points.sample().stream()
            .limit(scans)
            .map(row -> new double[] {row.first(), row.second()})
            .toList();
    workloads.add(MapWorkloads.distanceSort(type, places, bkd, grid));
    if (type == PointType.LATLON) {
      workloads.add(MapWorkloads.tiles("Tiles, all points", List.of(bounds()), bkd, grid));
      if (!large.isEmpty()) {
        workloads.add(MapWorkloads.tiles("Tiles, large box", withinMaxHits(large), bkd, grid));
      }
    }
    return workloads;
  }

  private double[] bounds() throws IOException {
    IndexReader reader = grid.getIndexReader();
    byte[] min = PointValues.getMinPackedValue(reader, Layout.FIELD);
    return values(
        Keys.box(min, PointValues.getMaxPackedValue(reader, Layout.FIELD), Integer.BYTES));
  }

  private List<double[]> withinMaxHits(List<double[]> boxes) throws IOException {
    int kept = 0;
    for (long hits = 0; kept < boxes.size() && hits < MAX_HITS; kept++) {
      hits += grid.count(gridQuery(boxes.get(kept)));
    }
    return boxes.subList(0, kept);
  }

  private Workload collect(String name, List<double[]> boxes) throws IOException {
    return new Workload(
        name,
        withinMaxHits(boxes),
        box -> Answer.collect(bkd, stockQuery(box)),
        box -> Answer.collect(grid, gridQuery(box)));
  }

  private Workload count(String name, List<double[]> boxes) {
    return new Workload(
        name,
        boxes,
        box -> Answer.count(bkd, stockQuery(box)),
        box -> Answer.count(grid, gridQuery(box)));
  }

  private Query gridQuery(double[] box) {
    return type.boxQuery(Layout.FIELD, box[0], box[1], box[2], box[3]);
  }

  /** On a plane, Lucene's fastest box is a float range: its XY box goes through geometry. */
  private Query stockQuery(double[] box) {
    if (type == PointType.LATLON) {
      return LatLonPoint.newBoxQuery(Layout.FIELD, box[0], box[1], box[2], box[3]);
    }
    return FloatPoint.newRangeQuery(
        Layout.FIELD,
        new float[] {box[0] == 0 ? -0f : (float) box[0], box[2] == 0 ? -0f : (float) box[2]},
        new float[] {box[1] == 0 ? 0f : (float) box[1], box[3] == 0 ? 0f : (float) box[3]});
  }

  /** Returns square boxes with about {@code hits} hits each. */
  private List<double[]> sized(int hits, int most) throws IOException {
    List<Row> sample = points.sample();
    double start = spread(sample) * Math.sqrt((double) hits / (double) points.size());
    List<double[]> boxes = new ArrayList<>();
    for (Row centre : sample.subList(0, Math.min(most, sample.size()))) {
      double half = Reach.find(grid, hits, start, reach -> gridQuery(box(centre, reach, reach)));
      boxes.add(box(centre, half, half));
    }
    return boxes;
  }

  /** Returns a typical distance between points, above 0. */
  private static double spread(List<Row> sample) {
    Row origin = sample.get(0);
    double[] distances =
        sample.stream()
            .mapToDouble(
                row -> Math.hypot(row.first() - origin.first(), row.second() - origin.second()))
            .filter(distance -> distance > 0)
            .sorted()
            .toArray();
    return distances.length == 0 ? 1 : distances[distances.length / 2];
  }

  private List<double[]> around(double halfFirst, double halfSecond) {
    return points.sample().stream().map(centre -> box(centre, halfFirst, halfSecond)).toList();
  }

  /** Returns the ends of both axes, rounded as points are. */
  private double[] box(Row centre, double halfFirst, double halfSecond) {
    return values(
        type.keys(
            centre.first() - halfFirst,
            centre.first() + halfFirst,
            centre.second() - halfSecond,
            centre.second() + halfSecond));
  }

  private double[] values(Box keys) {
    return new double[] {
      type.value(0, keys.minX()),
      type.value(0, keys.maxX()),
      type.value(1, keys.minY()),
      type.value(1, keys.maxY())
    };
  }
}
