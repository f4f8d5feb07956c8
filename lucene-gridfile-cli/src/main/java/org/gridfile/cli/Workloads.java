// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;

/** Makes up queries of several kinds, centred on a sample of the points. */
final class Workloads {
  /** The same searches as stock queries and as grid queries, to count or to collect. */
  record Workload(String name, boolean counts, List<Query> stock, List<Query> grid) {}

  private static final int LARGE_QUERIES = 20;
  private static final int SIZING_STEPS = 16;

  private final PointSpool points;
  private final PointType type;
  private final Contender grid;

  private Workloads(PointSpool points, Contender grid) {
    this.points = points;
    this.type = points.type();
    this.grid = grid;
  }

  /** The grid serves to size the boxes. */
  static List<Workload> of(PointSpool points, Contender grid) throws IOException {
    return new Workloads(points, grid).all();
  }

  private List<Workload> all() throws IOException {
    Box all = type.everywhere();
    List<Box> exact = points.sample().stream().map(row -> around(row, 0)).toList();
    List<Workload> workloads = new ArrayList<>();
    workloads.add(workload("Exact match", false, exact));
    workloads.add(
        partialMatch(0, exact, at -> new Box(at.minX(), at.maxX(), all.minY(), all.maxY())));
    workloads.add(
        partialMatch(1, exact, at -> new Box(all.minX(), all.maxX(), at.minY(), at.maxY())));
    long tenth = points.size() / 10;
    workloads.add(workload("Small box, collect", false, boxes(10, exact.size())));
    if (tenth > 1000) {
      List<Box> medium = boxes(1000, exact.size());
      workloads.add(workload("Medium box, collect", false, medium));
      workloads.add(workload("Medium box, count", true, medium));
    }
    if (tenth > 10) {
      List<Box> large = boxes(tenth, LARGE_QUERIES);
      workloads.add(workload("Large box, collect", false, large));
      workloads.add(workload("Large box, count", true, large));
    }
    return workloads;
  }

  private Workload partialMatch(int dimension, List<Box> exact, Function<Box, Box> line) {
    return workload(
        "Partial match, " + type.shortName(dimension) + " fixed",
        false,
        exact.stream().map(line).toList());
  }

  private Workload workload(String name, boolean counts, List<Box> boxes) {
    return new Workload(
        name,
        counts,
        boxes.stream().map(this::stockQuery).toList(),
        boxes.stream().map(box -> type.boxQuery(Layout.FIELD, box)).toList());
  }

  /** On a plane, Lucene's fastest box is a float range: its XY box goes through geometry. */
  private Query stockQuery(Box keys) {
    double minX = type.value(0, keys.minX());
    double maxX = type.value(0, keys.maxX());
    double minY = type.value(1, keys.minY());
    double maxY = type.value(1, keys.maxY());
    if (type == PointType.LATLON) {
      return LatLonPoint.newBoxQuery(Layout.FIELD, minX, maxX, minY, maxY);
    }
    return FloatPoint.newRangeQuery(
        Layout.FIELD,
        new float[] {minX == 0 ? -0f : (float) minX, minY == 0 ? -0f : (float) minY},
        new float[] {maxX == 0 ? 0f : (float) maxX, maxY == 0 ? 0f : (float) maxY});
  }

  /** Returns the smallest squares with about so many hits, by bisection of the half side's log. */
  private List<Box> boxes(long hits, int most) throws IOException {
    List<Box> boxes = new ArrayList<>();
    for (Row centre : points.sample().subList(0, Math.min(most, points.sample().size()))) {
      double low = -100;
      double high = Math.log(2 * type.limit(1));
      for (int step = 0; step < SIZING_STEPS; step++) {
        double middle = (low + high) / 2;
        if (grid.count(type.boxQuery(Layout.FIELD, around(centre, Math.exp(middle)))) < hits) {
          low = middle;
        } else {
          high = middle;
        }
      }
      boxes.add(around(centre, Math.exp(high)));
    }
    return boxes;
  }

  private Box around(Row centre, double half) {
    return half == 0
        ? type.keys(centre.first(), centre.first(), centre.second(), centre.second())
        : type.keys(
            centre.first() - half,
            centre.first() + half,
            centre.second() - half,
            centre.second() + half);
  }
}
