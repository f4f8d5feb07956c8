// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.util.SloppyMath;

/** Draws an area of some shape that holds a given share of an index's points. */
final class Region {
  /** Points drawn to find the size. */
  private static final int SAMPLE = 4000;

  /** The share below which the sample is too thin, and an area is scaled down instead. */
  private static final double LEAST_SHARE = 0.005;

  private static final double METERS_A_DEGREE = Math.toRadians(GeoUtils.EARTH_MEAN_RADIUS_METERS);

  final Point centre;
  final LatLonGeometry geometry;

  Region(Layout layout, int docs, Row.Shape shape, Row.Size size, SplittableRandom random) {
    Point near = layout.draw(random, docs);
    centre =
        switch (size) {
          case AWAY -> new Point(85, near.getLon() / 2);
          case EMPTY -> new Point(near.getLat() + 1e-3, near.getLon());
          default -> near;
        };
    double reach =
        switch (size) {
          case AWAY -> 2;
          case WORLD -> 1000;
          default -> reach(layout, docs, shape, size.share, random);
        };
    geometry =
        switch (shape) {
          case BOX -> box(reach);
          case CIRCLE ->
              new Circle(centre.getLat(), centre.getLon(), Math.min(180, reach) * METERS_A_DEGREE);
          case POLYGON, XY_POLYGON -> star(reach, 16, 0.15, random);
          case OUTLINE -> star(reach, 2000, 0.005, random);
          case POINT -> asStored(centre);
        };
  }

  /** Returns how far the area must reach, in degrees of latitude. */
  private double reach(
      Layout layout, int docs, Row.Shape shape, double share, SplittableRandom random) {
    double[] reaches = new double[SAMPLE];
    for (int i = 0; i < SAMPLE; i++) {
      reaches[i] = reachTo(layout.draw(random, docs), shape);
    }
    Arrays.sort(reaches);
    double sampled = Math.max(share, LEAST_SHARE);
    return Math.max(1e-4, reaches[(int) (sampled * SAMPLE)] * Math.sqrt(share / sampled));
  }

  private double reachTo(Point point, Row.Shape shape) {
    double north = Math.abs(point.getLat() - centre.getLat());
    double east = Math.abs(point.getLon() - centre.getLon());
    return switch (shape) {
      case BOX -> Math.max(north, Math.min(east, 360 - east) / 2);
      case CIRCLE ->
          SloppyMath.haversinMeters(
                  centre.getLat(), centre.getLon(), point.getLat(), point.getLon())
              / METERS_A_DEGREE;
      default -> Math.hypot(north, east / 2);
    };
  }

  private Rectangle box(double reach) {
    return new Rectangle(
        Math.max(-90, centre.getLat() - reach),
        Math.min(90, centre.getLat() + reach),
        reach >= 90 ? -180 : Math.IEEEremainder(centre.getLon() - 2 * reach, 360),
        reach >= 90 ? 180 : Math.IEEEremainder(centre.getLon() + 2 * reach, 360));
  }

  /** Rays stop at the map's border. Four of them go to its corners, so that it can be covered. */
  private Polygon star(double reach, int vertices, double roughness, SplittableRandom random) {
    double[] angles = new double[vertices];
    for (int i = 0; i < 4; i++) {
      angles[i] =
          Math.atan2(
              (i < 2 ? 90 : -90) - centre.getLat(),
              ((i % 2 == 0 ? 180 : -180) - centre.getLon()) / 2);
    }
    for (int i = 4; i < vertices; i++) {
      angles[i] = Math.PI * (2 * (i - 3.5) / (vertices - 4) - 1);
    }
    Arrays.sort(angles);
    double[] lats = new double[vertices + 1];
    double[] lons = new double[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      double north = Math.sin(angles[i]);
      double east = 2 * Math.cos(angles[i]);
      double wave = 1 + 0.05 * Math.sin(23 * angles[i]) + roughness * random.nextDouble(-1, 1);
      double border =
          Math.min(
              (Math.copySign(90, north) - centre.getLat()) / north,
              (Math.copySign(180, east) - centre.getLon()) / east);
      double length = Math.min(reach * wave, border);
      lats[i] = round(centre.getLat() + length * north);
      lons[i] = round(centre.getLon() + length * east);
    }
    lats[vertices] = lats[0];
    lons[vertices] = lons[0];
    return new Polygon(lats, lons);
  }

  /** Keeps seven decimals, as map data does. */
  private static double round(double degrees) {
    return Math.rint(degrees * 1e7) / 1e7;
  }

  private static Point asStored(Point point) {
    return new Point(
        GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(point.getLat())),
        GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(point.getLon())));
  }
}
