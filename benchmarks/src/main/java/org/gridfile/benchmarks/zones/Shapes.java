// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.Polygon;

/** Makes zones around indexed points, so that each has hits and dense places have many zones. */
final class Shapes {
  private static final int CORNERS = 32;
  private static final double POLYGON_DEGREES = 0.05;
  private static final double CIRCLE_METERS = 2000;

  private final Sample points;
  private final SplittableRandom random;

  Shapes(Sample points, long seed) {
    this.points = points;
    random = new SplittableRandom(seed);
  }

  List<Circle[]> circles(int count) {
    return random
        .ints(count, 0, points.size())
        .mapToObj(
            i ->
                new Circle[] {new Circle(points.latitudes[i], points.longitudes[i], CIRCLE_METERS)})
        .toList();
  }

  List<Polygon[]> polygons(int count) {
    return Stream.generate(() -> new Polygon[] {star()}).limit(count).toList();
  }

  private Polygon star() {
    int centre = random.nextInt(points.size());
    double[] lats = new double[CORNERS + 1];
    double[] lons = new double[CORNERS + 1];
    for (int i = 0; i < CORNERS; i++) {
      double reach = POLYGON_DEGREES * random.nextDouble(0.5, 1);
      lats[i] = points.latitudes[centre] + reach * Math.sin(2 * Math.PI * i / CORNERS);
      lons[i] = points.longitudes[centre] + reach * Math.cos(2 * Math.PI * i / CORNERS);
    }
    return polygon(lats, lons);
  }

  /** Replaces each edge with so many, which stray sideways by up to half their length. */
  List<Polygon[]> finer(List<Polygon[]> zones, int times) {
    return zones.stream().map(zone -> finer(zone, times)).toList();
  }

  private Polygon[] finer(Polygon[] polygons, int times) {
    return Arrays.stream(polygons).map(polygon -> finer(polygon, times)).toArray(Polygon[]::new);
  }

  private Polygon finer(Polygon polygon, int times) {
    double[] lats = new double[times * (polygon.numPoints() - 1) + 1];
    double[] lons = new double[lats.length];
    for (int i = 0; i < lats.length - 1; i++) {
      int edge = i / times;
      double north = (polygon.getPolyLat(edge + 1) - polygon.getPolyLat(edge)) / times;
      double east = (polygon.getPolyLon(edge + 1) - polygon.getPolyLon(edge)) / times;
      double aside = i % times == 0 ? 0 : random.nextDouble(-0.5, 0.5);
      lats[i] = polygon.getPolyLat(edge) + (i % times) * north + aside * east;
      lons[i] = polygon.getPolyLon(edge) + (i % times) * east - aside * north;
    }
    return polygon(lats, lons, finer(polygon.getHoles(), times));
  }

  /** Closes a ring, whose last vertex is not yet set, and keeps it on the globe. */
  private static Polygon polygon(double[] lats, double[] lons, Polygon... holes) {
    for (int i = 0; i < lats.length; i++) {
      lats[i] = Math.max(-90, Math.min(90, lats[i % (lats.length - 1)]));
      lons[i] = Math.max(-180, Math.min(180, lons[i % (lons.length - 1)]));
    }
    return new Polygon(lats, lons, holes);
  }
}
