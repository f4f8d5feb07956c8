// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.tests.geo.GeoTestUtil;
import org.apache.lucene.tests.index.RandomIndexWriter;
import org.apache.lucene.tests.search.QueryUtils;
import org.apache.lucene.tests.util.LuceneTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridLongPoint;
import org.gridfile.query.GridQueries;
import org.gridfile.query.GridXYPoint;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.Test;

/** Puts every kind of our queries through Lucene's checks of scorers, counts and explanations. */
public class QueryChecksTest extends LuceneTestCase {
  private static final String PLACE = "place";
  private static final String XY = "xy";
  private static final String LONGS = "longs";
  private static final Term EVEN = new Term("tag", "even");
  private static final Term DELETED = new Term("tag", "deleted");

  private final List<Point> places = new ArrayList<>();

  @Test
  public void queriesPassOnOnePointADocument() throws IOException {
    check(1, 1, false);
  }

  @Test
  public void queriesPassWithDeletions() throws IOException {
    check(1, 1, true);
  }

  @Test
  public void queriesPassOnAnyNumberOfPointsADocument() throws IOException {
    check(0, 3, random().nextBoolean());
  }

  private void check(int minPoints, int maxPoints, boolean deletes) throws IOException {
    IndexWriterConfig config =
        newIndexWriterConfig()
            .setCodec(Indexes.randomOptions(random()).wrap(TestUtil.getDefaultCodec()).build());
    try (Directory directory = newDirectory();
        RandomIndexWriter writer = new RandomIndexWriter(random(), directory, config)) {
      for (int id = 0, size = atLeast(150); id < size; id++) {
        writer.addDocument(document(id, TestUtil.nextInt(random(), minPoints, maxPoints)));
      }
      if (deletes) {
        writer.deleteDocuments(DELETED);
      }
      try (DirectoryReader reader = writer.getReader()) {
        IndexSearcher searcher = newSearcher(reader);
        for (Query query : queries()) {
          check(query, searcher);
          check(Rewriter.asRoot(query), searcher);
          check(besideATerm(query), searcher);
        }
      }
    }
  }

  private static void check(Query query, IndexSearcher searcher) throws IOException {
    if (searcher.getIndexReader().hasDeletions()) {
      // Lucene's checks of advance() expect a scorer to skip deleted documents, and none does.
      QueryUtils.checkBulkScorerSkipTo(random(), query, searcher);
      QueryUtils.checkCount(query, searcher);
    } else {
      QueryUtils.check(random(), query, searcher, rarely());
    }
  }

  private Document document(int id, int points) {
    Document document = new Document();
    for (int i = 0; i < points; i++) {
      Point place = new Point(GeoTestUtil.nextLatitude(), GeoTestUtil.nextLongitude());
      places.add(place);
      document.add(new LatLonPoint(PLACE, place.getLat(), place.getLon()));
      document.add(new LatLonDocValuesField(PLACE, place.getLat(), place.getLon()));
      document.add(new XYPointField(XY, (float) place.getLon(), (float) place.getLat()));
      document.add(new LongPoint(LONGS, random().nextInt(10), random().nextInt(10)));
    }
    if (id % 2 == 0) {
      document.add(new StringField(EVEN.field(), EVEN.text(), Field.Store.NO));
    }
    if (id % 7 == 3) {
      document.add(new StringField(DELETED.field(), DELETED.text(), Field.Store.NO));
    }
    return document;
  }

  private List<Query> queries() {
    Rectangle box = GeoTestUtil.nextBox();
    Polygon polygon = GeoTestUtil.nextPolygon();
    Point place = places.get(random().nextInt(places.size()));
    Query circle =
        GridLatLonPoint.newDistanceQuery(
            PLACE, place.getLat(), place.getLon(), 2e7 * random().nextDouble());
    Query within = GridLatLonPoint.newGeometryQuery(PLACE, QueryRelation.WITHIN, polygon);
    return List.of(
        GridLatLonPoint.newBoxQuery(PLACE, box.minLat, box.maxLat, box.minLon, box.maxLon),
        GridLatLonPoint.newBoxQuery(PLACE, -90, 90, -180, 180),
        GridLatLonPoint.newBoxQuery(PLACE, -60, 60, 90, -90),
        GridLatLonPoint.newExactQuery(PLACE, place.getLat(), place.getLon()),
        GridLatLonPoint.newSetQuery(PLACE, place, places.get(0)),
        GridLatLonPoint.newPolygonQuery(PLACE, polygon),
        GridLatLonPoint.newGeometryQuery(PLACE, QueryRelation.DISJOINT, polygon, place),
        circle,
        within,
        GridQueries.withDocValues(circle),
        GridQueries.withDocValues(within),
        GridXYPoint.newDistanceQuery(XY, 0, 0, 1 + random().nextInt(200)),
        GridLongPoint.newPartialMatchQuery(LONGS, random().nextInt(2), random().nextInt(10)),
        GridLongPoint.newBoxQuery(LONGS, 1, 0, 0, 9));
  }

  private static Query besideATerm(Query query) {
    Occur[] occurs = Occur.values();
    return new BooleanQuery.Builder()
        .add(new TermQuery(EVEN), random().nextBoolean() ? Occur.MUST : Occur.SHOULD)
        .add(query, occurs[random().nextInt(occurs.length)])
        .build();
  }
}
