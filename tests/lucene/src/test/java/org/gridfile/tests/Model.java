// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.LongRange;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Makes random documents, remembers the live ones, and answers queries by brute force. */
final class Model {
  private record Doc(List<Point> ints, List<Point> longs) {}

  private final Random random;
  private final List<Point> ints;
  private final List<Point> longs;
  private final int maxPointsPerDoc;
  private final Map<Integer, Doc> live = new TreeMap<>();
  private int nextId;
  private int nextPoint;

  Model(Random random, Shape shape) {
    this.random = random;
    ints = shape.draw(random, 2000, Integer.SIZE);
    longs = shape.draw(random, 2000, Long.SIZE);
    maxPointsPerDoc = random.nextBoolean() ? 1 : 4;
  }

  /** Returns a new live document, which has grids and points that are not for the grid. */
  List<Field> newDocument() {
    int id = nextId++;
    List<Field> fields = new ArrayList<>();
    fields.add(new StringField("id", Integer.toString(id), Field.Store.YES));
    fields.add(new NumericDocValuesField("serial", id));
    fields.add(new NumericDocValuesField("rank", random.nextInt(50)));
    fields.add(new NumericDocValuesField("version", 0));
    fields.add(new LongPoint("number", id));
    fields.add(new IntPoint("cube", id, -id, id % 7));
    Doc doc = new Doc(new ArrayList<>(), new ArrayList<>());
    for (int n = random.nextInt(10) == 0 ? 0 : 1 + random.nextInt(maxPointsPerDoc); n > 0; n--) {
      Point narrow = ints.get(nextPoint % ints.size());
      Point wide = longs.get(nextPoint++ % longs.size());
      doc.ints().add(narrow);
      doc.longs().add(wide);
      fields.add(narrow.field("int", Integer.SIZE));
      fields.add(wide.field("long", Long.SIZE));
      fields.add(new LatLonPoint("geo", latitude(narrow), longitude(narrow)));
      fields.add(new LongRange("range", low(wide), high(wide)));
    }
    live.put(id, doc);
    return fields;
  }

  /** Returns the ID of a document that was made at some time. */
  int anyId() {
    return random.nextInt(Math.max(1, nextId));
  }

  int lastId() {
    return nextId - 1;
  }

  /** Forgets a document, and returns whether it was live. */
  boolean delete(int id) {
    return live.remove(id) != null;
  }

  /** Checks our box queries and Lucene's against brute force, and Lucene's others against BKD. */
  void check(IndexSearcher grid, IndexSearcher bkd, int rounds) throws IOException {
    for (int round = 0; round < rounds; round++) {
      checkBox(grid, "int", Integer.SIZE, ints, Doc::ints);
      checkBox(grid, "long", Long.SIZE, longs, Doc::longs);
      Point centre = ints.get(random.nextInt(used()));
      Point range = longs.get(random.nextInt(used()));
      double meters = Math.pow(10, 7 * random.nextDouble());
      for (Query query :
          List.of(
              LatLonPoint.newDistanceQuery("geo", latitude(centre), longitude(centre), meters),
              LongRange.newIntersectsQuery("range", low(range), high(range)),
              LongRange.newWithinQuery("range", low(range), high(range)),
              LongPoint.newRangeQuery("number", anyId(), anyId()))) {
        assertEquals(ids(bkd, query), ids(grid, query), query::toString);
      }
    }
  }

  private void checkBox(
      IndexSearcher grid, String field, int bits, List<Point> all, Function<Doc, List<Point>> own)
      throws IOException {
    BoxQueries box = BoxQueries.between(random, all, used());
    List<Integer> expected =
        live.keySet().stream()
            .filter(id -> own.apply(live.get(id)).stream().anyMatch(box::contains))
            .toList();
    for (Query query : box.queries(field, bits)) {
      assertEquals(expected, ids(grid, query), query::toString);
    }
  }

  private int used() {
    return Math.max(1, Math.min(nextPoint, ints.size()));
  }

  private static List<Integer> ids(IndexSearcher searcher, Query query) throws IOException {
    NumericDocValues serials = MultiDocValues.getNumericValues(searcher.getIndexReader(), "serial");
    List<Integer> ids = new ArrayList<>();
    for (int doc : BoxQueries.hits(searcher, query)) {
      assertTrue(serials.advanceExact(doc));
      ids.add((int) serials.longValue());
    }
    return ids.stream().sorted().toList();
  }

  private static double latitude(Point point) {
    return GeoEncodingUtils.decodeLatitude((int) point.x());
  }

  private static double longitude(Point point) {
    return GeoEncodingUtils.decodeLongitude((int) point.y());
  }

  private static long[] low(Point point) {
    return new long[] {Math.min(point.x(), point.y())};
  }

  private static long[] high(Point point) {
    return new long[] {Math.max(point.x(), point.y())};
  }
}
