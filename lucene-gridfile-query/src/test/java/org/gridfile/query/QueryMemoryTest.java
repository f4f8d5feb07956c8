// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.match.DocValuesAreaQuery;
import org.gridfile.query.internal.match.GridQuery;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.api.Test;

/** Caches keep queries as keys, and go by the size that those report. */
class QueryMemoryTest {
  private static final int VERTICES = 20_000;

  /** The heap in use varies by less than this from one full collection to the next. */
  private static final long NOISE_BYTES = 1 << 20;

  private static final List<Function<Polygon, Query>> KINDS =
      List.of(
          disc -> GridLatLonPoint.newPolygonQuery(FIELD, disc),
          disc -> GridLatLonPoint.newPolygonQuery(FIELD, squareWithHole(disc)),
          disc -> GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, disc),
          disc -> GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.DISJOINT, disc),
          disc ->
              GridLatLonPoint.newGeometryQuery(
                  FIELD,
                  QueryRelation.INTERSECTS,
                  new Line(disc.getPolyLats(), disc.getPolyLons())),
          disc -> GridXYPoint.newPolygonQuery(FIELD, Places.onPlane(disc)),
          disc -> GridQueries.withDocValues(GridLatLonPoint.newPolygonQuery(FIELD, disc)),
          disc -> Rewriter.asRoot(GridLatLonPoint.newPolygonQuery(FIELD, disc)),
          disc -> new DocValuesAreaQuery((GridQuery) GridLatLonPoint.newPolygonQuery(FIELD, disc)));

  private static Polygon disc() {
    double[] lats = new double[VERTICES + 1];
    double[] lons = new double[VERTICES + 1];
    Arrays.setAll(lats, i -> 50 * Math.sin(2 * Math.PI * (i % VERTICES) / VERTICES));
    Arrays.setAll(lons, i -> 50 * Math.cos(2 * Math.PI * (i % VERTICES) / VERTICES));
    return new Polygon(lats, lons);
  }

  private static Polygon squareWithHole(Polygon hole) {
    return new Polygon(
        new double[] {-60, -60, 60, 60, -60}, new double[] {-60, 60, 60, -60, -60}, hole);
  }

  @Test
  void searchedQueriesHoldNoMoreThanTheyReportedAtFirst() throws IOException {
    Random random = new Random(1);
    try (TestIndex index =
        TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, 2_000, () -> Places.onGlobe(random))) {
      for (Function<Polygon, Query> kind : KINDS) {
        List<Query> kept = new ArrayList<>();
        long reported = 0;
        while (kept.size() < 16) {
          Query query = kind.apply(disc());
          long bytes = ((Accountable) query).ramBytesUsed();
          index.searcher.count(query);
          assertEquals(bytes, ((Accountable) query).ramBytesUsed());
          reported += bytes;
          kept.add(query);
        }
        long withQueries = usedHeap();
        kept.clear();
        long held = withQueries - usedHeap();
        String message = "kind " + KINDS.indexOf(kind) + " holds " + held + " of " + reported;
        assertTrue(held <= reported + NOISE_BYTES, message);
        assertTrue(held >= reported / 2, message);
      }
    }
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
