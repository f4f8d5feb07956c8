// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

class MarginTest {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final double WIDTH = GeoEncodingUtils.decodeLongitude(1);
  private static final double HEIGHT = GeoEncodingUtils.decodeLatitude(1);
  private static final int CELLS = 16;

  /** The polygons are a few cells wide, so that slits and short edges are the rule. */
  @ParameterizedTest
  @ValueSource(ints = {Integer.MIN_VALUE, -8, 123_456_789, Integer.MAX_VALUE - CELLS + 1})
  void cellIsAHitJustIfThePolygonTouchesIt(int corner) {
    Random random = new Random(Long.getLong("seed", 1));
    int tried = 0;
    for (int round = 0; round < 400; round++) {
      LinearRing star = star(random, corner);
      LinearRing frame =
          ((Polygon) FACTORY.toGeometry(cells(corner, corner, CELLS))).getExteriorRing();
      List<LinearRing> rings = round % 2 == 0 ? List.of(star) : List.of(frame, star);
      Polygon polygon =
          FACTORY.createPolygon(rings.get(0), rings.stream().skip(1).toArray(LinearRing[]::new));
      if (polygon.isValid()) {
        List<Ring> drawn = rings.stream().map(ring -> Ring.of(ring.getCoordinates())).toList();
        ValidPolygon region = new ValidPolygon(drawn.get(0), drawn.subList(1, drawn.size()));
        compare(
            polygon,
            LatLonGeometry.create(region.onSphere().toArray(LatLonGeometry[]::new)),
            corner);
        tried++;
      }
    }
    assertTrue(tried > 200, "most polygons are valid");
  }

  private static void compare(Polygon polygon, Component2D stored, long corner) {
    for (long x = corner; x < corner + CELLS; x++) {
      for (long y = corner; y < corner + CELLS; y++) {
        Envelope cell = cells(x, y, 1);
        double distance = polygon.distance(FACTORY.toGeometry(cell));
        cell.expandBy(-WIDTH / 1e4, -HEIGHT / 1e4);
        boolean touches = polygon.intersects(FACTORY.toGeometry(cell));
        // A cell that is only grazed may go either way.
        if (touches || distance > WIDTH / 1e4) {
          assertEquals(touches, stored.contains(x * WIDTH, y * HEIGHT), () -> cell + " " + polygon);
        }
      }
    }
  }

  private static Envelope cells(long x, long y, int side) {
    return new Envelope(x * WIDTH, (x + side) * WIDTH, y * HEIGHT, (y + side) * HEIGHT);
  }

  private static LinearRing star(Random random, int corner) {
    double reach = random.nextDouble(0.2, CELLS / 2.0);
    double middle = corner + CELLS / 2.0;
    // On a grid of quarter cells, some edges run along an axis.
    double grid = random.nextBoolean() ? 4 : 1e3;
    int side = random.nextBoolean() ? 1 : -1;
    Coordinate[] vertices =
        Stream.generate(
                () ->
                    new Coordinate(
                        Math.rint(random.nextDouble(-reach, reach) * grid) / grid,
                        Math.rint(random.nextDouble(-reach, reach) * grid) / grid))
            .limit(random.nextInt(3, 14))
            .sorted(Comparator.comparingDouble(v -> side * Math.atan2(v.y, v.x)))
            .map(v -> new Coordinate((middle + v.x) * WIDTH, (middle + v.y) * HEIGHT))
            .toArray(Coordinate[]::new);
    Coordinate[] closed = Arrays.copyOf(vertices, vertices.length + 1);
    closed[vertices.length] = vertices[0];
    return FACTORY.createLinearRing(closed);
  }
}
