// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LRUQueryCache;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.UsageTrackingQueryCachingPolicy;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.Version;
import org.gridfile.core.internal.Box;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.area.KeyShape;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.match.EveryPointQuery;
import org.gridfile.query.internal.match.GridShapeQuery;
import org.gridfile.query.internal.match.Rewriter;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What searches skip and allocate, counted in calls and bytes. */
@Tag("allocation")
class SearchCostTest {
  private static final int DOCS = 60_000;
  private static final int PLACES = 500;

  private static TestIndex uniform;
  private static TestIndex several;
  private static TestIndex repeated;

  @BeforeAll
  static void index() throws IOException {
    Random random = new Random(12);
    uniform = TestIndex.of(Layout.ONE_GRID, TestIndex.LAT_LON, DOCS, () -> place(random));
    several =
        TestIndex.of(Layout.SEVERAL_POINTS_A_DOC, TestIndex.LAT_LON, DOCS / 3, () -> place(random));
    double[][] places = Stream.generate(() -> place(random)).limit(PLACES).toArray(double[][]::new);
    repeated =
        TestIndex.of(
            Layout.ONE_GRID, TestIndex.LAT_LON, DOCS / 3, () -> places[random.nextInt(PLACES)]);
  }

  private static double[] place(Random random) {
    return new double[] {random.nextDouble(-50, 50), random.nextDouble(-50, 50)};
  }

  @AfterAll
  static void close() throws IOException {
    uniform.close();
    several.close();
    repeated.close();
  }

  private static Query box(double reach) {
    return GridLatLonPoint.newBoxQuery(FIELD, -reach, reach, -reach, reach);
  }

  private static Query without(Query wanted, Query unwanted) {
    return new BooleanQuery.Builder()
        .add(wanted, Occur.FILTER)
        .add(unwanted, Occur.MUST_NOT)
        .build();
  }

  private static Weight weight(TestIndex index, Query query) throws IOException {
    return index.searcher.createWeight(query, ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  private static LeafReaderContext leaf(TestIndex index) {
    return index.reader.leaves().get(0);
  }

  /** A square that hides its bounds, and counts the points that it is asked about. */
  private static final class Square implements KeyShape, Area {
    private final Box box;
    private int tests;

    Square(double reach) {
      int latitude = GeoEncodingUtils.encodeLatitude(reach);
      int longitude = GeoEncodingUtils.encodeLongitude(reach);
      box = new Box(-latitude, latitude, -longitude, longitude);
    }

    GridShapeQuery query() {
      return new GridShapeQuery(FIELD, KeyType.LAT_LON, this);
    }

    int takeTests() {
      int taken = tests;
      tests = 0;
      return taken;
    }

    @Override
    public List<Area> areas() {
      return List.of(this);
    }

    @Override
    public Box bounds() {
      return Box.ALL;
    }

    @Override
    public Relation relate(Box cell) {
      return box.intersects(cell) ? new BoxArea(box).relate(cell) : Relation.CELL_OUTSIDE_QUERY;
    }

    @Override
    public boolean contains(long x, long y) {
      tests++;
      return box.contains(x, y);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 20, 45})
  void bulkScorerSaysWhereTheNextHitIs(double reach) throws IOException {
    int[] hits = uniform.withAny(p -> Math.abs(p[0]) <= reach && Math.abs(p[1]) <= reach);
    BulkScorer scorer = weight(uniform, box(reach)).bulkScorer(leaf(uniform));
    IntStream.Builder collected = IntStream.builder();
    LeafCollector collector =
        new LeafCollector() {
          @Override
          public void setScorer(Scorable scorable) {}

          @Override
          public void collect(int doc) {
            collected.add(doc);
          }
        };
    Random random = new Random(1);
    for (int from = 0; from < DOCS; ) {
      int to = from + random.nextInt(1 << random.nextInt(13));
      int at = Arrays.binarySearch(hits, to);
      at = at < 0 ? -at - 1 : at;
      assertEquals(
          at < hits.length ? hits[at] : DocIdSetIterator.NO_MORE_DOCS,
          scorer.score(collector, null, from, to));
      from = to;
    }
    assertArrayEquals(hits, collected.build().toArray());
  }

  @Test
  void areaAwayFromAllPointsHasNoScorer() throws IOException {
    for (Query query :
        List.of(
            GridLatLonPoint.newBoxQuery(FIELD, 60, 70, 0, 9),
            GridLatLonPoint.newDistanceQuery(FIELD, 70, 0, 1e5),
            EveryPointQuery.disjoint(new Square(60).query()))) {
      assertNull(weight(several, query).scorerSupplier(leaf(several)), query::toString);
      assertEquals(0, weight(several, query).count(leaf(several)));
    }
  }

  @Test
  void emptyAreaAmongSeveralPointsADocumentHasNoScorer() throws IOException {
    Query within = EveryPointQuery.within(new Square(1e-5).query());
    assertNull(weight(several, within).scorerSupplier(leaf(several)));
  }

  @Test
  void boxOverAllPointsOrNoneLeavesTheQuery() throws IOException {
    // In Lucene 9 the simpler queries would be slower.
    boolean stays = Version.LATEST.major == 9;
    assertEquals(stays ? box(60) : TestIndex.everything(), uniform.searcher.rewrite(box(60)));
    assertEquals(stays ? box(60) : new FieldExistsQuery(FIELD), several.searcher.rewrite(box(60)));
    Query away = GridLatLonPoint.newBoxQuery(FIELD, 60, 70, 0, 9);
    assertEquals(stays ? away : new MatchNoDocsQuery("missed"), several.searcher.rewrite(away));
    several.assertHits(several.docs().toArray(), box(60), new Square(60).query());
  }

  @Test
  void boxOverAllPointsSkipsForASortBesideAnExclusion() throws IOException {
    Query query = uniform.searcher.rewrite(without(box(60), box(5)));
    Weight weight = uniform.searcher.createWeight(query, ScoreMode.TOP_DOCS, 1);
    assertTrue(collectedUntilNoneCompetes(weight) < DOCS / 10);
  }

  @Test
  void sortOfACoveredSegmentSkipsOnceItCan() throws IOException {
    Weight weight = uniform.searcher.createWeight(new Square(60).query(), ScoreMode.TOP_DOCS, 1);
    assertTrue(collectedUntilNoneCompetes(weight) < DOCS / 10);
  }

  /** Counts the hits of a collector for which all documents compete until it has 1,000. */
  private static int collectedUntilNoneCompetes(Weight weight) throws IOException {
    AtomicInteger collected = new AtomicInteger();
    DocIdSetIterator competitive =
        new DocIdSetIterator() {
          private int doc = -1;

          @Override
          public int docID() {
            return doc;
          }

          @Override
          public int nextDoc() {
            return advance(doc + 1);
          }

          @Override
          public int advance(int target) {
            doc = collected.get() < 1000 && target < DOCS ? target : NO_MORE_DOCS;
            return doc;
          }

          @SuppressWarnings({
            "MissingOverride",
            "UnusedMethod",
            "EffectivelyPrivate"
          }) // Lucene 10 calls it, and 9 has none
          public int docIDRunEnd() {
            return collected.get() < 1000 ? DOCS : doc + 1;
          }

          @Override
          public long cost() {
            return DOCS;
          }
        };
    LeafCollector collector =
        new LeafCollector() {
          @Override
          public void setScorer(Scorable scores) {}

          @Override
          public void collect(int doc) {
            collected.incrementAndGet();
          }

          @Override
          public DocIdSetIterator competitiveIterator() {
            return competitive;
          }
        };
    weight.bulkScorer(leaf(uniform)).score(collector, null, 0, DocIdSetIterator.NO_MORE_DOCS);
    assertTrue(collected.get() >= 1000);
    return collected.get();
  }

  @Test
  void topTenOfACoveredSegmentStopEarly() throws IOException {
    TopDocs top = uniform.searcher.search(new Square(60).query(), 10);
    assertEquals(9, top.scoreDocs[9].doc);
    assertTrue(top.totalHits.toString().matches("1\\d{3}\\+ hits"), top.totalHits::toString);
  }

  @Test
  void countAndCostOfAClauseTestNoPoint() throws IOException {
    Square square = new Square(20);
    Weight weight = weight(uniform, square.query());
    assertEquals(-1, weight.count(leaf(uniform)));
    assertTrue(weight.scorerSupplier(leaf(uniform)).cost() > 0);
    assertEquals(0, square.takeTests());
    assertEquals(DOCS, weight(uniform, new Square(60).query()).count(leaf(uniform)));
  }

  @Test
  void countOfAWholeSearchBuildsNoDocSet() throws IOException {
    int hits = uniform.hits(box(20)).length;
    Query root = Rewriter.asRoot(new BoostQuery(GridQueries.withDocValues(box(20)), 2));
    assertEquals(hits, weight(uniform, uniform.searcher.rewrite(root)).count(leaf(uniform)));
    Query clause = without(box(20), TestIndex.multipleOf(2));
    assertSame(clause, Rewriter.asRoot(clause));
    long collecting = bytes(() -> uniform.searcher.search(box(20), 1, Sort.RELEVANCE));
    assertTrue(bytes(() -> uniform.searcher.count(box(20))) <= collecting - DOCS / Byte.SIZE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {25, 33, 44})
  void sortedSearchTestsEachPointOnTheEdgeOnce(double reach) throws IOException {
    Square square = new Square(reach);
    uniform.hits(square.query());
    int once = square.takeTests();
    assertTrue(once > 0);
    uniform.searcher.search(
        square.query(), 10, new Sort(LatLonDocValuesField.newDistanceSort(FIELD, 0, 0)));
    assertEquals(once, square.takeTests());
  }

  @Test
  void repeatedPointIsTestedOnceByOurQueriesAndLucenes() throws IOException {
    Square square = new Square(25);
    int[] hits = repeated.withAny(p -> Math.abs(p[0]) <= 25 && Math.abs(p[1]) <= 25);
    assertArrayEquals(hits, repeated.hits(square.query()));
    // The copies of a place may lie in a few buckets.
    assertTrue(square.takeTests() < PLACES);
    FixedBitSet visited = new FixedBitSet(repeated.reader.maxDoc());
    AtomicInteger tests = new AtomicInteger();
    leaf(repeated)
        .reader()
        .getPointValues(FIELD)
        .intersect(
            new IntersectVisitor() {
              @Override
              public Relation compare(byte[] min, byte[] max) {
                return Relation.CELL_CROSSES_QUERY;
              }

              @Override
              public void visit(int doc) {
                throw new AssertionError("no cell is inside");
              }

              @Override
              public void visit(int doc, byte[] point) throws IOException {
                visit(DocIdSetIterator.range(doc, doc + 1), point);
              }

              @Override
              public void visit(DocIdSetIterator docs, byte[] point) throws IOException {
                tests.incrementAndGet();
                while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
                  double[] place = Places.stored(repeated.points(docs.docID())[0]);
                  assertEquals(place[0], GeoEncodingUtils.decodeLatitude(point, 0));
                  assertFalse(visited.getAndSet(docs.docID()));
                }
              }
            });
    assertEquals(visited.length(), visited.cardinality());
    assertTrue(tests.get() < 4 * PLACES, tests + " tests");
  }

  @Test
  void countsFillTheCacheAtTheSameUseAsLucenes() throws IOException {
    Polygon triangle = new Polygon(new double[] {0, 0, 40, 0}, new double[] {0, 40, 0, 0});
    for (Query stock :
        List.of(
            LatLonPoint.newBoxQuery(FIELD, -20, 20, -20, 20),
            LatLonPoint.newDistanceQuery(FIELD, 0, 0, 2e6),
            LatLonPoint.newPolygonQuery(FIELD, triangle))) {
      assertEquals(usesToCache(stock), usesToCache(GridQueries.rewrite(stock)), stock::toString);
    }
  }

  private static int usesToCache(Query query) throws IOException {
    LRUQueryCache cache = new LRUQueryCache(10, 1 << 24);
    IndexSearcher searcher = new IndexSearcher(uniform.reader);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    int uses = 0;
    for (; cache.getCacheSize() == 0; uses++) {
      assertTrue(uses < 10, "never cached");
      assertEquals(uniform.searcher.count(query), searcher.count(query));
    }
    return uses;
  }

  @Test
  void rewritingAPolygonCopiesNoVertex() throws IOException {
    double[] lats = new double[5_001];
    double[] lons = new double[lats.length];
    Arrays.setAll(lats, i -> Math.sin(i % 5_000 * Math.PI / 2_500));
    Arrays.setAll(lons, i -> Math.cos(i % 5_000 * Math.PI / 2_500));
    Polygon disc = new Polygon(lats, lons);
    Query pair =
        new IndexOrDocValuesQuery(
            LatLonPoint.newGeometryQuery(FIELD, QueryRelation.DISJOINT, disc),
            LatLonDocValuesField.newSlowGeometryQuery(FIELD, QueryRelation.DISJOINT, disc));
    assertNotEquals(pair, GridQueries.rewrite(pair));
    long bytes = bytes(() -> GridQueries.rewrite(pair));
    assertTrue(bytes < lats.length, bytes + " bytes");
  }

  @Test
  void boxAcrossDatelineIsCachedEvenWhereItScores() throws IOException {
    LRUQueryCache cache = new LRUQueryCache(10, 1 << 24);
    IndexSearcher searcher = new IndexSearcher(uniform.reader);
    searcher.setQueryCache(cache);
    searcher.setQueryCachingPolicy(new UsageTrackingQueryCachingPolicy());
    Query box = new BoostQuery(GridLatLonPoint.newBoxQuery(FIELD, -9, 9, 30, -30), 3);
    for (int use = 0; use < 3; use++) {
      assertEquals(3, searcher.search(box, 1).scoreDocs[0].score);
    }
    assertEquals(1, cache.getHitCount());
  }

  @Test
  void searchesAllocateLittleMoreThanTheirBitSets() throws IOException {
    Polygon triangle = new Polygon(new double[] {0, 0, 40, 0}, new double[] {0, 40, 0, 0});
    for (TestIndex index : List.of(uniform, several)) {
      for (Query query :
          List.of(
              without(box(20), TestIndex.multipleOf(2)),
              without(box(48), TestIndex.multipleOf(7)),
              GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.WITHIN, triangle),
              GridLatLonPoint.newGeometryQuery(FIELD, QueryRelation.DISJOINT, triangle),
              LatLonPoint.newBoxQuery(FIELD, -30, 30, -30, 30))) {
        // Buckets here are a tenth of the usual size, so there are as many as for 600,000 points.
        long bytes = bytes(() -> index.searcher.count(query));
        assertTrue(bytes < 256 * 1024, bytes + " bytes for " + query);
      }
    }
  }

  @Test
  void countOfWideBoxMakesNoObjectsForBucketsWithinIt() throws IOException {
    // The pages on its edge hold over a thousand such buckets, at some 100 bytes each.
    long bytes = bytes(() -> uniform.searcher.count(box(48)));
    assertTrue(bytes < 64 * 1024, bytes + " bytes");
  }

  /** Returns what a search allocates once classes are loaded and buffers pooled. */
  private static long bytes(IOSupplier<?> search) throws IOException {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 3; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      assertNotNull(search.get());
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }

  @Test
  void circleOverMostOfTheGlobeHoldsCellsOnItsFarSide() {
    Random random = new Random(5);
    int inside = 0;
    int found = 0;
    for (int i = 0; i < 3000; i++) {
      double[] centre = Places.onGlobe(random);
      double radius = random.nextDouble(1e6, 2.01e7);
      double[] corner = Places.onGlobe(random);
      Box cell =
          LatLonKeys.boxes(
                  corner[0], Math.min(90, corner[0] + 3), corner[1], Math.min(180, corner[1] + 3))
              .get(0);
      for (Area area : new LatLonCircle(centre[0], centre[1], radius).areas()) {
        if (!cell.isEmpty() && area.bounds().contains(cell)) {
          boolean holdsAll = holdsLattice(area, cell);
          boolean saysInside = area.relate(cell) == Relation.CELL_INSIDE_QUERY;
          assertTrue(
              holdsAll || !saysInside, () -> radius + " m around " + Arrays.toString(centre));
          inside += holdsAll ? 1 : 0;
          found += saysInside ? 1 : 0;
        }
      }
    }
    assertTrue(found > 0.98 * inside, found + " of " + inside);
  }

  private static boolean holdsLattice(Area area, Box cell) {
    return IntStream.range(0, 25)
        .allMatch(
            i ->
                area.contains(
                    cell.minX() + (cell.maxX() - cell.minX()) * (i / 5) / 4,
                    cell.minY() + (cell.maxY() - cell.minY()) * (i % 5) / 4));
  }
}
