// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.area.Geometries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches a lattice of points with rings through the same points, as Lucene does. */
class PolygonQueriesTest {
  private static final int SIDE = 30;

  /** A point is stored exactly at each multiple of this many degrees. */
  private static final double STEP = 45.0 / 64;

  private static TestIndex lattice(Layout layout, TestIndex.Indexer indexer, Random random)
      throws IOException {
    return TestIndex.of(
        layout,
        indexer,
        6000,
        () ->
            new double[] {STEP * random.nextInt(-SIDE, SIDE), STEP * random.nextInt(-SIDE, SIDE)});
  }

  /** Returns one coordinate of a random walk, which touches and crosses itself. */
  private static double[] walk(Random random, int corners) {
    double[] ring = new double[corners + 1];
    int reach = corners < 20 ? SIDE : 3;
    for (int i = 0, at = random.nextInt(-SIDE, SIDE); i < corners; i++) {
      ring[i] = STEP * at;
      at = (int) Places.clamp(at + random.nextInt(-reach, reach + 1), SIDE);
    }
    ring[corners] = ring[0];
    return ring;
  }

  private static Polygon polygon(Random random, int holeCount) {
    int corners = (int) Places.logUniform(random, 3, 600);
    Polygon[] holes = new Polygon[holeCount];
    Arrays.setAll(holes, i -> polygon(random, 0));
    return new Polygon(walk(random, corners), walk(random, corners), holes);
  }

  private static Polygon[] polygons(Random random) {
    Polygon[] polygons = new Polygon[1 + random.nextInt(3)];
    Arrays.setAll(polygons, i -> polygon(random, random.nextInt(3)));
    return polygons;
  }

  private static void check(TestIndex index, Query lucene, Query ours) throws IOException {
    index.assertHits(index.hits(lucene), ours);
    index.assertHits(
        index.hits(withRareTerm(lucene)), GridQueries.withDocValues(withRareTerm(ours)));
  }

  private static Query withRareTerm(Query shape) {
    return new BooleanQuery.Builder()
        .add(TestIndex.multipleOf(100), Occur.FILTER)
        .add(shape, Occur.FILTER)
        .build();
  }

  @ParameterizedTest
  @EnumSource
  void boundariesOnTheGlobeMatchAsInLuceneForEveryRelation(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = lattice(layout, TestIndex.LAT_LON, random)) {
      for (int i = 0; i < 8; i++) {
        Polygon[] polygons = polygons(random);
        for (QueryRelation relation :
            List.of(QueryRelation.INTERSECTS, QueryRelation.WITHIN, QueryRelation.DISJOINT)) {
          check(
              index,
              LatLonPoint.newGeometryQuery(FIELD, relation, polygons),
              GridLatLonPoint.newGeometryQuery(FIELD, relation, polygons));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void boundariesOnThePlaneMatchAsInLucene(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = lattice(layout, TestIndex.XY, random)) {
      for (int i = 0; i < 12; i++) {
        XYPolygon[] polygons = Places.onPlane(polygons(random));
        check(
            index,
            XYPointField.newPolygonQuery(FIELD, polygons),
            GridXYPoint.newPolygonQuery(FIELD, polygons));
      }
    }
  }

  @Test
  void aShapeThatIsUsedAgainIsPreparedOnce() {
    Geometries shape = new Geometries(polygons(new Random(1)));
    assertSame(shape.areas().get(0), shape.areas().get(0));
  }
}
