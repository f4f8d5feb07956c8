// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.timing.Answer;

/**
 * Runs many kinds of query into many kinds of collector, so that the JIT sees the call sites of a
 * real server. Otherwise it would inline the one visitor and collector of the row being timed.
 */
final class ServerWarmUp {
  private static final List<Workload.Use> USES =
      List.of(
          Answer::collect,
          Answer::count,
          Answer::topTen,
          (searcher, query) -> Answer.of(searcher.search(query, 10, Sort.INDEXORDER)),
          (searcher, query) -> Answer.of(searcher.search(query, 10, Sort.RELEVANCE)));

  private ServerWarmUp() {}

  static void run(PointType type, Probes probes, Index bkd, Index grid, double seconds)
      throws IOException {
    double[][] small = probes.boxes(10).get();
    double[][] medium = probes.boxes(1000).get();
    double[][] large = probes.boxes(probes.percentOfDocs(1)).get();
    IndexSearcher onBkd = bkd.searcher();
    IndexSearcher onGrid = grid.searcher();
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int i = 0; System.nanoTime() < end; i++) {
      double[][] pool = i % 64 == 63 ? large : i % 4 == 3 ? medium : small;
      double[] box = pool[i / 4 % pool.length];
      Workload.Use use = USES.get(i % USES.size());
      for (Query query : stockQueries(type, box)) {
        use.apply(onBkd, query);
        use.apply(onGrid, query);
      }
      for (Query query : gridQueries(type, box)) {
        use.apply(onGrid, query);
      }
    }
  }

  private static List<Query> stockQueries(PointType type, double[] box) {
    if (!fitsShapes(type, box)) {
      return List.of(type.stockBox(box));
    }
    return List.of(
        type.stockBox(box),
        LatLonPoint.newDistanceQuery(PointType.FIELD, box[0], box[2], meters(box)),
        LatLonPoint.newPolygonQuery(PointType.FIELD, triangle(box)));
  }

  private static List<Query> gridQueries(PointType type, double[] box) {
    if (!fitsShapes(type, box)) {
      return List.of(type.gridBox(box));
    }
    return List.of(
        type.gridBox(box),
        GridLatLonPoint.newDistanceQuery(PointType.FIELD, box[0], box[2], meters(box)),
        GridLatLonPoint.newPolygonQuery(PointType.FIELD, triangle(box)));
  }

  private static boolean fitsShapes(PointType type, double[] box) {
    return type == PointType.LAT_LON && box[0] < box[1] && box[2] < box[3];
  }

  private static double meters(double[] box) {
    return Math.toRadians(box[1] - box[0]) * GeoUtils.EARTH_MEAN_RADIUS_METERS;
  }

  private static Polygon triangle(double[] box) {
    return new Polygon(
        new double[] {box[0], box[0], box[1], box[0]},
        new double[] {box[2], box[3], box[2], box[2]});
  }
}
