// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Line;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each refusal names the bad value. */
class BadInputTest {
  private static final double NAN = Double.NaN;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void nanIsRefusedInEveryPlace(int place) throws IOException {
    double[] d = {0, 1, 0, 1};
    float[] f = {0, 1, 0, 1};
    d[place] = NAN;
    f[place] = Float.NaN;
    String name = List.of("minX", "maxX", "minY", "maxY").get(place) + " is NaN";
    assertRefused("NaN", () -> GridLatLonPoint.newBoxQuery(FIELD, d[0], d[1], d[2], d[3]));
    assertRefused(name, () -> GridDoublePoint.newBoxQuery(FIELD, d[0], d[1], d[2], d[3]));
    assertRefused(name, () -> GridFloatPoint.newBoxQuery(FIELD, f[0], f[1], f[2], f[3]));
    assertRefused(name, () -> GridXYPoint.newBoxQuery(FIELD, f[0], f[1], f[2], f[3]));

    double x = d[0] + d[1];
    double y = d[2] + d[3];
    IndexSearcher searcher = new IndexSearcher(new MultiReader());
    for (Executable call :
        List.<Executable>of(
            () -> GridLatLonPoint.newExactQuery(FIELD, x, y),
            () -> GridLatLonPoint.newDistanceQuery(FIELD, x, y, 1),
            () -> GridLatLonPoint.nearest(searcher, FIELD, x, y, 1),
            () -> GridLatLonPoint.heatMap(searcher, FIELD, d[0], d[1], d[2], d[3], 1, 1, null),
            () -> GridXYPoint.newExactQuery(FIELD, (float) x, (float) y),
            () -> GridXYPoint.newDistanceQuery(FIELD, (float) x, (float) y, 1),
            () -> GridXYPoint.nearest(searcher, FIELD, (float) x, (float) y, 1),
            () -> GridXYPoint.heatMap(searcher, FIELD, f[0], f[1], f[2], f[3], 1, 1, null),
            () -> GridFloatPoint.newSetQuery(FIELD, new float[] {(float) x, (float) y}),
            () -> GridDoublePoint.newSetQuery(FIELD, new double[] {x, y}))) {
      assertRefused("NaN", call);
    }
  }

  @Test
  void nanIsRefusedAsAFixedCoordinate() {
    assertRefused("latitude NaN", () -> GridLatLonPoint.newLatitudeQuery(FIELD, NAN));
    assertRefused("longitude NaN", () -> GridLatLonPoint.newLongitudeQuery(FIELD, NAN));
    assertRefused("NaN", () -> GridXYPoint.newPartialMatchQuery(FIELD, 1, Float.NaN));
    assertRefused("NaN", () -> GridFloatPoint.newPartialMatchQuery(FIELD, 0, Float.NaN));
    assertRefused("NaN", () -> GridDoublePoint.newPartialMatchQuery(FIELD, 1, NAN));
  }

  @Test
  void impossibleArgumentsAreRefused() throws IOException {
    IndexSearcher searcher = new IndexSearcher(new MultiReader());
    assertRefused("139.7", () -> GridLatLonPoint.newExactQuery(FIELD, 139.7, 35.7));
    assertRefused("181.0", () -> GridLatLonPoint.newBoxQuery(FIELD, 0, 1, 0, 181));
    for (double radius : new double[] {-1, NAN, Double.POSITIVE_INFINITY}) {
      assertRefused(
          "radiusMeters " + radius, () -> GridLatLonPoint.newDistanceQuery(FIELD, 0, 0, radius));
    }
    assertRefused("dimension 2", () -> GridIntPoint.newPartialMatchQuery(FIELD, 2, 0));
    assertRefused("3 coordinates", () -> GridLongPoint.newSetQuery(FIELD, new long[3]));
    assertRefused("swapped", () -> GridXYPoint.newBoxQuery(FIELD, 0, 1, 1, 0));
    assertRefused(
        "swapped", () -> GridLatLonPoint.heatMap(searcher, FIELD, 1, 0, 0, 1, 1, 1, null));
    assertRefused(
        "Infinity",
        () -> GridXYPoint.heatMap(searcher, FIELD, 0, Float.POSITIVE_INFINITY, 0, 1, 1, 1, null));
    assertRefused("n is 0", () -> GridLatLonPoint.nearest(searcher, FIELD, 0, 0, 0));
    assertRefused("field must not be null", () -> GridIntPoint.newExactQuery(null, 0, 0));
    assertRefused("field must not be null", () -> GridXYPoint.nearest(searcher, null, 0, 0, 1));
    assertRefused("empty", () -> GridLatLonPoint.newPolygonQuery(FIELD));
    assertRefused("empty", () -> GridXYPoint.newGeometryQuery(FIELD));
    Line line = new Line(new double[] {0, 1}, new double[] {0, 1});
    assertRefused(
        "lines", () -> GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, line));
  }

  @Test
  void fieldOfAnotherTypeIsRefusedAndAMissingOneMatchesNothing() throws IOException {
    TestIndex.Indexer longs = (document, points) -> document.add(new LongPoint(FIELD, 1, 2));
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, longs, 3, () -> new double[2])) {
      String message = "has 2 dimensions of 8 bytes, but this query needs 2 of 4";
      assertRefused(message, () -> index.hits(GridIntPoint.newExactQuery(FIELD, 1, 2)));
      assertRefused(message, () -> GridLatLonPoint.nearest(index.searcher, FIELD, 0, 0, 1));
      index.assertHits(
          new int[0],
          GridIntPoint.newExactQuery("absent", 1, 2),
          GridIntPoint.newExactQuery("tag", 1, 2));
    }
  }
}
