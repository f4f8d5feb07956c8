// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.StringField;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.host.HostAggregation.Hits;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Rings and shapes as a host runs them. */
class HostZonesTest {
  private static final int SEGMENT = 8000;
  private static final int DELETED = 13;

  /** Each is a term of the documents whose number it divides. */
  private static final int[] DIVISORS = {1, 2, 500};

  private static final List<Point> CLUSTERS =
      List.of(
          new Point(90, 0),
          new Point(-90, 180),
          new Point(10, 180),
          new Point(47, 8),
          new Point(-47, -172));

  private static final List<List<Point>> DOCUMENTS = new ArrayList<>();
  private static IndexSearcher searcher;

  private final Random random = new Random(2);

  private record Range(double from, double to) {}

  /** Writes a grid and a tree with at most one point a document, and both with several. */
  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(1);
    Directory directory = new ByteBuffersDirectory();
    for (int segment = 0; segment < 4; segment++) {
      IndexWriterConfig config = new IndexWriterConfig().setMergePolicy(NoMergePolicy.INSTANCE);
      if (segment % 2 == 0) {
        config.setCodec(GridFileCodec.builder().build());
      }
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int i = 0; i < SEGMENT; i++) {
          int points = segment < 2 ? Math.min(1, random.nextInt(20)) : random.nextInt(4);
          writer.addDocument(
              document(IntStream.range(0, points).mapToObj(n -> point(random)).toList()));
        }
        writer.deleteDocuments(new Term("deleted", "true"));
      }
    }
    searcher = new IndexSearcher(DirectoryReader.open(directory));
    searcher.setQueryCache(null);
  }

  @AfterAll
  static void close() throws IOException {
    searcher.getIndexReader().close();
  }

  private static Term divisor(int divisor) {
    return new Term("divisor", "" + divisor);
  }

  private static Document document(List<Point> points) {
    Document document = new Document();
    for (Point point : points) {
      document.add(new LatLonPoint("at", point.getLat(), point.getLon()));
      document.add(new LatLonDocValuesField("at", point.getLat(), point.getLon()));
    }
    for (int divisor : DIVISORS) {
      if (DOCUMENTS.size() % divisor == 0) {
        document.add(new StringField("divisor", "" + divisor, Field.Store.NO));
      }
    }
    document.add(
        new StringField("deleted", "" + (DOCUMENTS.size() % DELETED == 0), Field.Store.NO));
    DOCUMENTS.add(points);
    return document;
  }

  /** Returns a point as an index keeps it, from centimetres to half the globe off a cluster. */
  private static Point point(Random random) {
    Point near = CLUSTERS.get(random.nextInt(CLUSTERS.size()));
    double spread = Math.pow(10, 2 - 2 * random.nextInt(5));
    double lat = Math.IEEEremainder(near.getLat() + spread * random.nextGaussian(), 180);
    double lon = Math.IEEEremainder(near.getLon() + spread * random.nextGaussian(), 360);
    return new Point(decodeLatitude(encodeLatitude(lat)), decodeLongitude(encodeLongitude(lon)));
  }

  private static double distance(Point from, Point to, double unit) {
    return SloppyMath.haversinMeters(from.getLat(), from.getLon(), to.getLat(), to.getLon()) / unit;
  }

  @Test
  void ringsWithPointsOnTheirEdgesHoldWhatMeasuringEachPointFinds() throws IOException {
    List<Point> all = DOCUMENTS.stream().flatMap(List::stream).toList();
    for (int round = 0; round < 30; round++) {
      Point origin = round < CLUSTERS.size() ? CLUSTERS.get(round) : point(random);
      double unit = round % 2 == 0 ? 1 : 1609.344;
      List<Range> ranges = new ArrayList<>();
      for (int i = 0; i < (round % 5 == 4 ? 40 : 2); i++) {
        double a = distance(origin, all.get(random.nextInt(all.size())), unit);
        double b = distance(origin, all.get(random.nextInt(all.size())), unit);
        ranges.add(new Range(Math.min(a, b), Math.nextUp(Math.max(a, b))));
        ranges.add(i % 2 == 0 ? new Range(-1, a) : new Range(a, Double.POSITIVE_INFINITY));
      }
      ranges.sort(Comparator.comparingDouble(Range::from).thenComparingDouble(Range::to));
      HostCells rings =
          HostCells.rings(
              origin.getLat(),
              origin.getLon(),
              unit,
              ranges.stream().mapToDouble(Range::from).toArray(),
              ranges.stream().mapToDouble(Range::to).toArray());
      int divisor = DIVISORS[round % DIVISORS.length];
      CellRows counter = count(rings, divisor, round % 4 == 0);
      for (int i = 0; i < ranges.size(); i++) {
        Range range = ranges.get(i);
        long expected =
            matches(0, DOCUMENTS.size(), divisor)
                .filter(
                    doc ->
                        DOCUMENTS.get(doc).stream()
                            .mapToDouble(point -> distance(origin, point, unit))
                            .anyMatch(d -> d >= range.from() && d < range.to()))
                .count();
        assertEquals(expected, counter.count(i), range + " in round " + round);
      }
    }
  }

  @Test
  void shapesAndTheOtherBucketHoldWhatLucenesQueriesMatch() throws IOException {
    for (int round = 0; round < 24; round++) {
      List<Query> shapes = IntStream.rangeClosed(round, 2 * round).mapToObj(this::shape).toList();
      int divisor = DIVISORS[round % DIVISORS.length];
      Query query = new TermQuery(divisor(divisor));
      CellRows counter = count(HostCells.shapes(shapes, true), divisor, round % 4 == 0);
      BooleanQuery.Builder other = new BooleanQuery.Builder().add(query, Occur.FILTER);
      for (int i = 0; i < shapes.size(); i++) {
        Query both =
            new BooleanQuery.Builder()
                .add(query, Occur.FILTER)
                .add(shapes.get(i), Occur.FILTER)
                .build();
        assertEquals(searcher.count(both), counter.count(i), both.toString());
        other.add(shapes.get(i), Occur.MUST_NOT);
      }
      assertEquals(searcher.count(other.build()), counter.count(shapes.size()), shapes.toString());
    }
  }

  private Query shape(int kind) {
    Point a = point(random);
    Point b = point(random);
    double south = Math.min(a.getLat(), b.getLat());
    double north = Math.max(a.getLat(), b.getLat());
    return switch (kind % 3) {
      case 0 -> LatLonPoint.newDistanceQuery("at", a.getLat(), a.getLon(), random.nextDouble(3e6));
      case 1 -> LatLonPoint.newBoxQuery("at", south, north, a.getLon(), b.getLon());
      default ->
          LatLonPoint.newPolygonQuery(
              "at",
              new Polygon(
                  new double[] {south, north, north, south},
                  new double[] {a.getLon(), a.getLon(), b.getLon(), a.getLon()}));
    };
  }

  @Test
  void oneShapeAloneHoldsWhatLucenesQueryMatches() throws IOException {
    for (int round = 0; round < 18; round++) {
      Query shape = shape(round % 2 == 0 ? 1 : round);
      int divisor = DIVISORS[round % DIVISORS.length];
      Query both =
          new BooleanQuery.Builder()
              .add(new TermQuery(divisor(divisor)), Occur.FILTER)
              .add(shape, Occur.FILTER)
              .build();
      assertEquals(
          searcher.count(both),
          count(HostCells.shapes(List.of(shape), false), divisor, round % 4 == 0).count(0),
          both.toString());
    }
  }

  @Test
  void filtersThatAreNotShapesOnOneFieldAreRefused() {
    Query box = LatLonPoint.newBoxQuery("at", 0, 1, 0, 1);
    Polygon triangle = new Polygon(new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 0});
    for (Query odd :
        List.of(
            new TermQuery(divisor(2)),
            LatLonPoint.newBoxQuery("elsewhere", 0, 1, 0, 1),
            LatLonPoint.newGeometryQuery("at", QueryRelation.WITHIN, triangle))) {
      assertNull(HostCells.fieldOfShapes(List.of(box, odd)), odd.toString());
    }
  }

  private static IntStream matches(int from, int to, int divisor) {
    return IntStream.range(from, to).filter(doc -> doc % divisor == 0 && doc % DELETED != 0);
  }

  /** Goes through the segments as a host does, which may insist on collecting the documents. */
  private static CellRows count(HostCells cells, int divisor, boolean hostCollects)
      throws IOException {
    HostAggregation zones =
        new HostAggregation(
            "at",
            cells,
            Selection.ALL,
            List.of(),
            null,
            hostCollects ? Hits.PARTIAL : Hits.USED,
            false);
    try (CellCollector counter =
        new CellCollector(
            zones,
            searcher,
            () -> new TermQuery(divisor(divisor)),
            CellCollector.Subs.NOTHING,
            bytes -> {})) {
      for (LeafReaderContext leaf : searcher.getLeafContexts()) {
        CellCollector.DocCollector collector = counter.segment(leaf, null);
        if (collector != null) {
          for (int doc : matches(leaf.docBase, leaf.docBase + SEGMENT, divisor).toArray()) {
            collector.collect(doc - leaf.docBase);
          }
        }
      }
      return counter.finish();
    }
  }
}
