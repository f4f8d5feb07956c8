// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.benchmarks.data.StockNearest;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.timing.Answer;

/** The rows for shapes and neighbours on the globe. */
final class ShapeWorkloads {
  private static final String FIELD = PointType.FIELD;
  private static final int VERTICES = 16;
  static final double METERS_PER_DEGREE = Math.toRadians(GeoUtils.EARTH_MEAN_RADIUS_METERS);

  private final Probes probes;

  ShapeWorkloads(Probes probes) {
    this.probes = probes;
  }

  List<Workload> all() {
    int hundredth = probes.percentOfDocs(1);
    return List.of(
        distance("Distance, collect 1,000", 1000, Answer::collect),
        distance("Distance, count 1%", hundredth, Answer::count),
        polygon("Polygon, collect 1,000", 1000, Answer::collect),
        polygon("Polygon, count 1%", hundredth, Answer::count),
        nearest());
  }

  private Workload nearest() {
    return new Workload(
        "Nearest 10",
        probes.centred(4096, (lat, lon, reach) -> new double[] {lat, lon}),
        (searcher, p) -> distances(StockNearest.search(searcher, FIELD, p[0], p[1], 10)),
        (searcher, p) -> distances(GridLatLonPoint.nearest(searcher, FIELD, p[0], p[1], 10)));
  }

  /** Hashes distances and not doc IDs, since either of two equally near documents is right. */
  private static Answer distances(TopFieldDocs top) {
    long hash = 0;
    for (ScoreDoc hit : top.scoreDocs) {
      hash = Answer.mix(hash, ((FieldDoc) hit).fields[0].hashCode());
    }
    return new Answer(top.scoreDocs.length, hash);
  }

  /** Returns probes of latitude, longitude and radius in meters. */
  Probes.Pool circles(int hits) {
    Probes.Shape circle = (lat, lon, reach) -> new double[] {lat, lon, reach * METERS_PER_DEGREE};
    return probes.sized("circle", hits, circle, ShapeWorkloads::stockDistance);
  }

  private static Query stockDistance(double[] circle) {
    return LatLonPoint.newDistanceQuery(FIELD, circle[0], circle[1], circle[2]);
  }

  private Workload distance(String name, int hits, Workload.Use use) {
    return Workload.of(
        name,
        circles(hits),
        use,
        ShapeWorkloads::stockDistance,
        p -> GridLatLonPoint.newDistanceQuery(FIELD, p[0], p[1], p[2]));
  }

  private Workload polygon(String name, int hits, Workload.Use use) {
    Function<double[], Query> stock = p -> LatLonPoint.newPolygonQuery(FIELD, polygon(p));
    return Workload.of(
        name,
        probes.sized("star", hits, ShapeWorkloads::star, stock),
        use,
        stock,
        p -> GridLatLonPoint.newPolygonQuery(FIELD, polygon(p)));
  }

  private static Polygon polygon(double[] ring) {
    return new Polygon(
        Arrays.copyOfRange(ring, 0, VERTICES + 1),
        Arrays.copyOfRange(ring, VERTICES + 1, ring.length));
  }

  /** Returns the latitudes, then the longitudes, of a closed ring with eight blunt points. */
  private static double[] star(double lat, double lon, double reach) {
    double[] ring = new double[2 * (VERTICES + 1)];
    for (int i = 0; i <= VERTICES; i++) {
      double angle = 2 * Math.PI * (i % VERTICES) / VERTICES;
      double radius = i % 2 == 0 ? reach : 0.7 * reach;
      ring[i] = Math.max(-90, Math.min(90, lat + radius * Math.sin(angle)));
      ring[VERTICES + 1 + i] = Math.max(-180, Math.min(180, lon + radius * Math.cos(angle)));
    }
    return ring;
  }
}
