// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.core.internal.Box;
import org.gridfile.query.Seeds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares every way of asking about a point with Lucene's own {@link Component2D}. */
class PolygonsTest {
  private static final int ROUNDS = Integer.getInteger("gridfile.polygonRounds", 60);

  /** Rings are drawn on the whole numbers up to this, so that many points lie on their edges. */
  private static final int SIDE = 48;

  /** Makes the corners of a ring, as x and y from 0 to {@link #SIDE}. */
  enum Kind {
    /** Crosses and touches itself, and retraces its edges. */
    TANGLE {
      @Override
      double[] next(Random random, double[] last) {
        return new double[] {random.nextInt(SIDE + 1), random.nextInt(SIDE + 1)};
      }
    },
    /** Short steps along the axes and diagonals, some of no length. */
    STAIRS {
      @Override
      double[] next(Random random, double[] last) {
        return new double[] {last[0] + random.nextInt(-1, 2), last[1] + random.nextInt(-1, 2)};
      }
    },
    /** Steps of all lengths, between the whole numbers. */
    COAST {
      @Override
      double[] next(Random random, double[] last) {
        double step = Math.pow(10, random.nextDouble(-4, 1));
        return new double[] {
          last[0] + step * random.nextGaussian(), last[1] + step * random.nextGaussian()
        };
      }
    };

    abstract double[] next(Random random, double[] last);

    double[][] ring(Random random) {
      int corners = 3 + random.nextInt(random.nextInt(4) == 0 ? 400 : 12);
      double[][] ring = new double[2][corners + 1];
      double[] at = TANGLE.next(random, null);
      boolean collapsed = random.nextInt(20) == 0;
      for (int i = 0; i < corners; i++) {
        ring[0][i] = at[0] = Math.max(0, Math.min(SIDE, at[0]));
        ring[1][i] = at[1] = Math.max(0, Math.min(SIDE, at[1]));
        at = collapsed ? at : next(random, at);
      }
      ring[0][corners] = ring[0][0];
      ring[1][corners] = ring[1][0];
      return ring;
    }
  }

  /** Where the rings are drawn: a point is stored exactly at each whole number. */
  private record Sheet(Plane plane, double x, double y, double stepX, double stepY) {
    static Sheet random(Random random, Plane plane) {
      int bitsX = random.nextInt(26);
      int bitsY = random.nextBoolean() ? bitsX : random.nextInt(26);
      if (plane == Plane.XY) {
        double stepX = Math.scalb(1.0, 9 * bitsX - 130);
        double stepY = Math.scalb(1.0, 9 * bitsY - 130);
        int steps = random.nextBoolean() ? -SIDE / 2 : 1 << 23;
        return new Sheet(plane, steps * stepX, -steps * stepY, stepX, stepY);
      }
      int reach = random.nextBoolean() ? 1 : 1 << 28;
      return new Sheet(
          plane,
          decodeLongitude(random.nextInt(-reach, reach) - ((SIDE / 2) << bitsX)),
          decodeLatitude(random.nextInt(-reach, reach) - ((SIDE / 2) << bitsY)),
          decodeLongitude(1 << bitsX),
          decodeLatitude(1 << bitsY));
    }

    double[] xs(double[][] ring) {
      return Arrays.stream(ring[0]).map(at -> x + at * stepX).toArray();
    }

    double[] ys(double[][] ring) {
      return Arrays.stream(ring[1]).map(at -> y + at * stepY).toArray();
    }

    long[] keys(double atX, double atY) {
      double pointX = x + atX * stepX;
      double pointY = y + atY * stepY;
      return plane == Plane.XY
          ? new long[] {
            XYEncodingUtils.encode((float) pointX), XYEncodingUtils.encode((float) pointY)
          }
          : new long[] {encodeLatitude(pointY), encodeLongitude(pointX)};
    }

    Polygon onGlobe(double[][][] rings) {
      return new Polygon(
          ys(rings[0]), xs(rings[0]), holes(rings).map(this::onGlobe).toArray(Polygon[]::new));
    }

    XYPolygon onPlane(double[][][] rings) {
      return new XYPolygon(
          floats(xs(rings[0])),
          floats(ys(rings[0])),
          holes(rings).map(this::onPlane).toArray(XYPolygon[]::new));
    }

    private static Stream<double[][][]> holes(double[][][] rings) {
      return Arrays.stream(rings).skip(1).map(hole -> new double[][][] {hole});
    }

    private static float[] floats(double[] values) {
      float[] floats = new float[values.length];
      for (int i = 0; i < floats.length; i++) {
        floats[i] = (float) values[i];
      }
      return floats;
    }
  }

  @ParameterizedTest
  @EnumSource
  void overlappingPartsWithHolesAgreeOnAndBesideTheirEdges(Kind kind) {
    Random random = Seeds.random(kind.name().hashCode());
    for (int round = 0; round < ROUNDS; round++) {
      Sheet sheet = Sheet.random(random, round % 2 == 0 ? Plane.LAT_LON : Plane.XY);
      double[][][][] parts = new double[1 + random.nextInt(round % 5 == 0 ? 12 : 2)][][][];
      Arrays.setAll(
          parts,
          part ->
              Stream.generate(() -> kind.ring(random))
                  .limit(1 + random.nextInt(3))
                  .toArray(double[][][]::new));
      long[][] points = points(random, sheet, parts);
      if (sheet.plane == Plane.XY) {
        XYPolygon[] polygons = Arrays.stream(parts).map(sheet::onPlane).toArray(XYPolygon[]::new);
        check(XYGeometry.create(polygons), Outline.of(polygons), sheet.plane, points);
        checkBoxes(random, XYGeometry.create(polygons), Polygons.of(polygons), sheet.plane, points);
      } else {
        Polygon[] polygons = Arrays.stream(parts).map(sheet::onGlobe).toArray(Polygon[]::new);
        check(LatLonGeometry.create(polygons), Outline.of(polygons), sheet.plane, points);
        checkBoxes(
            random, LatLonGeometry.create(polygons), Polygons.of(polygons), sheet.plane, points);
      }
    }
  }

  /** Returns the whole numbers, points along the edges, and points at all distances from those. */
  private static long[][] points(Random random, Sheet sheet, double[][][][] parts) {
    Stream<long[]> lattice =
        IntStream.range(0, (SIDE + 3) * (SIDE + 3))
            .mapToObj(i -> sheet.keys(i / (SIDE + 3) - 1, i % (SIDE + 3) - 1));
    Supplier<long[]> nearEdge =
        () -> {
          double[][][] part = parts[random.nextInt(parts.length)];
          double[][] ring = part[random.nextInt(part.length)];
          int i = random.nextInt(ring[0].length - 1);
          double along = random.nextInt(5) / 4.0;
          double off = random.nextInt(4) == 0 ? 0 : Math.pow(10, random.nextDouble(-8, 0));
          return sheet.keys(
              ring[0][i] + along * (ring[0][i + 1] - ring[0][i]) + off * random.nextInt(-1, 2),
              ring[1][i] + along * (ring[1][i + 1] - ring[1][i]) + off * random.nextInt(-1, 2));
        };
    return Stream.concat(lattice, Stream.generate(nearEdge).limit(2000)).toArray(long[][]::new);
  }

  private static void check(Component2D lucene, Outline outline, Plane plane, long[][] all) {
    // A tangle runs short of memory, and leaves cells to the outline. So also try it with plenty.
    for (long bytes : new long[] {Raster.bytesFor(outline), 1 << 30}) {
      check(lucene, outline, new Raster(plane, outline, bytes), plane, all);
    }
  }

  private static void check(
      Component2D lucene, Outline outline, Raster raster, Plane plane, long[][] all) {
    Box bounds = plane.keys(outline.minX, outline.maxX, outline.minY, outline.maxY);
    FixedBitSet inside = new FixedBitSet(all.length);
    FixedBitSet kept = new FixedBitSet(all.length);
    for (int i = 0; i < all.length; i++) {
      if (!bounds.contains(all[i][0], all[i][1])) {
        continue;
      }
      double x = plane.x(all[i][0], all[i][1]);
      double y = plane.y(all[i][0], all[i][1]);
      boolean expected = lucene.contains(x, y);
      assertEquals(
          expected,
          outline.contains(plane, all[i][0], all[i][1]),
          () -> "outline at " + x + ", " + y);
      assertEquals(
          expected, raster.contains(all[i][0], all[i][1]), () -> "raster at " + x + ", " + y);
      kept.set(i);
      if (expected) {
        inside.set(i);
      }
    }
    long[] firsts = Arrays.stream(all).mapToLong(point -> point[0]).toArray();
    long[] seconds = Arrays.stream(all).mapToLong(point -> point[1]).toArray();
    long[] whole = kept.getBits().clone();
    raster.retain(firsts, seconds, whole, all.length);
    assertArrayEquals(inside.getBits(), whole);
    // Points that are not in the set stay out of it, even if they are inside.
    for (int i = 0; i < all.length; i += 17) {
      kept.clear(i);
      inside.clear(i);
    }
    raster.retain(firsts, seconds, kept.getBits(), all.length);
    assertArrayEquals(inside.getBits(), kept.getBits());
  }

  private static void checkBoxes(
      Random random, Component2D lucene, Polygons polygons, Plane plane, long[][] points) {
    for (int n = 0; n < 200; n++) {
      int i = random.nextInt(points.length - SIDE - 5);
      long[] a = points[i];
      long[] b = points[i + (random.nextBoolean() ? SIDE + 4 : random.nextInt(4))];
      Box box = new Box(a[0], a[0], a[1], a[1]).union(new Box(b[0], b[0], b[1], b[1]));
      Relation relation =
          box.intersects(polygons.bounds())
              ? relate(polygons, box.intersection(polygons.bounds()))
              : Relation.CELL_OUTSIDE_QUERY;
      for (int p = 0; p < points.length && relation != Relation.CELL_CROSSES_QUERY; p++) {
        long[] point = points[p];
        if (box.contains(point[0], point[1])) {
          assertEquals(
              lucene.contains(plane.x(point[0], point[1]), plane.y(point[0], point[1])),
              relation == Relation.CELL_INSIDE_QUERY
                  && polygons.bounds().contains(point[0], point[1]),
              box::toString);
        }
      }
    }
  }

  private static Polygon star(int corners, double innerRadius) {
    double[] lats = new double[corners + 1];
    double[] lons = new double[corners + 1];
    for (int i = 0; i <= corners; i++) {
      double radius = i % 2 == 0 ? 50 : innerRadius;
      lats[i] = radius * Math.sin(2 * Math.PI * (i % corners) / corners);
      lons[i] = radius * Math.cos(2 * Math.PI * (i % corners) / corners);
    }
    return new Polygon(lats, lons);
  }

  private static Box degrees(double min, double max) {
    return new Box(
        encodeLatitude(min), encodeLatitude(max), encodeLongitude(min), encodeLongitude(max));
  }

  @Test
  void boxesThatNoEdgeMeetsAreSettled() {
    Polygons disc = Polygons.of(star(1000, 50));
    assertEquals(Relation.CELL_INSIDE_QUERY, relate(disc, degrees(-35, 35)));
    assertEquals(Relation.CELL_CROSSES_QUERY, relate(disc, degrees(-36, 35)));
    assertEquals(Relation.CELL_CROSSES_QUERY, relate(disc, degrees(-49, 49)));
    assertEquals(Relation.CELL_OUTSIDE_QUERY, relate(disc, degrees(36, 49)));
  }

  @Test
  void memoryIsInProportionToTheVerticesEvenIfEveryEdgeIsLong() {
    for (int corners : new int[] {1000, 30_000}) {
      Polygons spikes = Polygons.of(star(corners, 0.001));
      spikes.rasterize();
      assertTrue(spikes.ramBytesUsed() < 160L * corners, () -> spikes.ramBytesUsed() + " bytes");
    }
  }

  @Test
  void rasterStaysWithinItsBoundAndAnswersAsLuceneWhenMemoryRunsShort() {
    Random random = Seeds.random(1);
    for (int corners : new int[] {4, 40, 1000, 30_000, 200_000}) {
      for (double innerRadius : new double[] {50, 49.9, 45, 0.001}) {
        Polygon star = star(corners, innerRadius);
        Polygons polygons = Polygons.of(star);
        long outline = polygons.ramBytesUsed();
        long bound = polygons.rasterBytes();
        assertTrue(bound <= 1024 + Math.min(128L * (corners + 3), (4 << 20) + 64L * (corners + 3)));
        polygons.rasterize();
        assertTrue(polygons.ramBytesUsed() - outline <= bound);
        Component2D lucene = LatLonGeometry.create(star);
        for (int i = 0; i < 200; i++) {
          double angle = random.nextDouble(2 * Math.PI);
          double radius = random.nextDouble(innerRadius * 0.99, 50.01);
          int lat = encodeLatitude(radius * Math.sin(angle));
          int lon = encodeLongitude(radius * Math.cos(angle));
          assertEquals(
              lucene.contains(decodeLongitude(lon), decodeLatitude(lat)),
              polygons.bounds().contains(lat, lon) && polygons.contains(lat, lon));
        }
      }
    }
  }

  @Test
  void polygonsThatForgoTheRasterNeverGrow() {
    Polygons disc = Polygons.of(star(1000, 50));
    long outline = disc.ramBytesUsed();
    disc.forgoRaster();
    for (int i = 0; i < 10_000; i++) {
      assertTrue(disc.contains(i, i));
    }
    disc.rasterize();
    assertEquals(outline, disc.ramBytesUsed());
  }

  @Test
  void polygonOfOverAMillionVerticesGetsNoRaster() {
    Polygons disc = Polygons.of(star(1 << 20, 50));
    long outline = disc.ramBytesUsed();
    assertEquals(0, disc.rasterBytes());
    disc.rasterize();
    assertEquals(outline, disc.ramBytesUsed());
    assertTrue(disc.contains(0, 0));
  }

  @Test
  void onlyManyTestsBuildTheRasterAndOnlyOnce() {
    Polygons disc = Polygons.of(star(1000, 50));
    long outline = disc.ramBytesUsed();
    long[] bytes = new long[3];
    for (int round = 0, tests = 100; round < bytes.length; round++, tests *= 20) {
      for (int i = 0; i < tests; i++) {
        assertTrue(disc.contains(i, i));
      }
      bytes[round] = disc.ramBytesUsed();
    }
    assertEquals(outline, bytes[0]);
    assertTrue(bytes[1] > outline);
    assertEquals(bytes[1], bytes[2]);
  }

  private static Relation relate(Polygons polygons, Box cell) {
    return polygons.relate(cell.minX(), cell.maxX(), cell.minY(), cell.maxY());
  }
}
