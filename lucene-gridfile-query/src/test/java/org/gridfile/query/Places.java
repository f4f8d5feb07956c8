// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYPolygon;

/** Random points and shapes, with more than their share of awkward ones. */
public final class Places {
  private static final double[][] GLOBE_CLUSTERS = {
    {47.37, 8.54}, {0, 0}, {-17, 180}, {65, -180}, {90, 0}, {-90, 120}
  };

  private Places() {}

  /** Returns a latitude and longitude: anywhere, on a lattice, or near a city, pole or dateline. */
  public static double[] onGlobe(Random random) {
    int kind = random.nextInt(4);
    if (kind == 0) {
      return new double[] {random.nextDouble(-90, 90), random.nextDouble(-180, 180)};
    }
    if (kind == 1) {
      return new double[] {11.25 * random.nextInt(-8, 9), 22.5 * random.nextInt(-8, 9)};
    }
    double[] centre = GLOBE_CLUSTERS[random.nextInt(GLOBE_CLUSTERS.length)];
    double spread = logUniform(random, 1e-6, 10);
    return new double[] {
      clamp(centre[0] + spread * random.nextGaussian(), 90),
      Math.IEEEremainder(centre[1] + spread * random.nextGaussian(), 360)
    };
  }

  /** Returns two floats: on a lattice with both zeros, or of any magnitude. */
  public static double[] onPlane(Random random) {
    boolean lattice = random.nextInt(3) == 0;
    double spread = logUniform(random, 1e-3, 1e6);
    return DoubleStream.generate(() -> lattice ? random.nextInt(8) : spread * random.nextDouble())
        .map(value -> (float) (random.nextBoolean() ? value : -value))
        .limit(2)
        .toArray();
  }

  /** Returns a place as Lucene stores it. */
  public static double[] stored(double[] place) {
    return new double[] {
      decodeLatitude(encodeLatitude(place[0])), decodeLongitude(encodeLongitude(place[1]))
    };
  }

  public static double logUniform(Random random, double min, double max) {
    return min * Math.pow(max / min, random.nextDouble());
  }

  public static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  /** Returns the first and the second coordinates of a closed star, between 0.5 and 1 radius. */
  public static double[][] star(Random random, double[] centre, double radius) {
    int corners = 6 + random.nextInt(30);
    double[][] ring = new double[2][corners + 1];
    for (int i = 0; i < corners; i++) {
      double reach = radius * random.nextDouble(0.5, 1);
      ring[0][i] = centre[0] + reach * Math.sin(2 * Math.PI * i / corners);
      ring[1][i] = centre[1] + reach * Math.cos(2 * Math.PI * i / corners);
    }
    ring[0][corners] = ring[0][0];
    ring[1][corners] = ring[1][0];
    return ring;
  }

  /** Returns a star on the globe, half of the time with a hole. */
  public static Polygon polygon(Random random, double[] near) {
    double radius = logUniform(random, 1e-4, 80);
    double[] centre = {clamp(near[0], 90 - radius), clamp(near[1], 180 - radius)};
    Polygon[] holes = new Polygon[random.nextInt(2)];
    Arrays.setAll(holes, i -> polygon(star(random, centre, radius / 3)));
    return polygon(star(random, centre, radius), holes);
  }

  private static Polygon polygon(double[][] ring, Polygon... holes) {
    return new Polygon(
        Arrays.stream(ring[0]).map(lat -> clamp(lat, 90)).toArray(),
        Arrays.stream(ring[1]).map(lon -> clamp(lon, 180)).toArray(),
        holes);
  }

  /** Returns polygons with their longitudes as x. */
  static XYPolygon[] onPlane(Polygon... polygons) {
    return Arrays.stream(polygons)
        .map(
            p ->
                new XYPolygon(
                    floats(p.getPolyLons()), floats(p.getPolyLats()), onPlane(p.getHoles())))
        .toArray(XYPolygon[]::new);
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /** Returns a box between two places, half of the time across the dateline. */
  public static Rectangle rectangle(double[] a, double[] b) {
    return new Rectangle(Math.min(a[0], b[0]), Math.max(a[0], b[0]), a[1], b[1]);
  }
}
