// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYRectangle;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FilterWeight;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Weight;
import org.gridfile.query.Filters.Filter;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A join must give what one of Lucene's queries for each zone does. */
class ZoneSearchTest {
  private static final LatLonGeometry[] WORLD = {new Rectangle(-90, 90, -180, 180)};

  /** Some zones, and the hits of Lucene's query for each. */
  private record Case(Zones zones, List<int[]> hits) {
    long[] pairs(IntPredicate accepts) {
      LongStream.Builder pairs = LongStream.builder();
      for (int zone = 0; zone < hits.size(); zone++) {
        for (int doc : Arrays.stream(hits.get(zone)).filter(accepts).toArray()) {
          pairs.add(pair(zone, doc));
        }
      }
      return pairs.build().toArray();
    }

    int[] counts(IntPredicate accepts) {
      return hits.stream()
          .mapToInt(docs -> (int) Arrays.stream(docs).filter(accepts).count())
          .toArray();
    }

    void check(IndexSearcher searcher, Filter filter) throws IOException {
      check(searcher, filter, Planner.of(true));
    }

    void check(IndexSearcher searcher, Filter filter, Planner planner) throws IOException {
      ZoneSearch search = ZoneSearch.of(FIELD, zones).filter(filter.query()).plannedBy(planner);
      assertArrayEquals(counts(filter.accepts()), search.count(searcher), "" + planner.forced());
      LongStream.Builder found = LongStream.builder();
      search.forEachPair(searcher, (zone, doc) -> found.add(pair(zone, doc)));
      assertArrayEquals(
          pairs(filter.accepts()), found.build().sorted().toArray(), "" + planner.forced());
    }
  }

  private static Planner forcing(Plan plan) {
    return new Planner(new MaskStore(1 << 20, bytes -> {}), true, plan);
  }

  private static long pair(int zone, int doc) {
    return (long) zone << Integer.SIZE | doc;
  }

  private static TestIndex globe(Layout layout, Random random) throws IOException {
    return TestIndex.of(layout, TestIndex.LAT_LON, 4000, () -> Places.onGlobe(random));
  }

  private static Case onGlobe(TestIndex index, Random random, int size) throws IOException {
    List<LatLonGeometry[]> zones = new ArrayList<>();
    List<int[]> hits = new ArrayList<>();
    while (zones.size() < size) {
      LatLonGeometry[] zone = new LatLonGeometry[random.nextInt(5) == 0 ? 2 : 1];
      Arrays.setAll(zone, i -> geometry(index, random));
      zones.add(zones.size() == 1 ? WORLD : zone);
      hits.add(
          index.hits(
              LatLonPoint.newGeometryQuery(
                  FIELD, QueryRelation.INTERSECTS, zones.get(hits.size()))));
    }
    return new Case(Zones.latLon(zones), hits);
  }

  private static LatLonGeometry geometry(TestIndex index, Random random) {
    double[] at = index.somePoint(random);
    return switch (random.nextInt(4)) {
      case 0 -> Places.rectangle(at, index.somePoint(random));
      case 1 -> new Circle(at[0], at[1], Places.logUniform(random, 1, 15_000_000));
      default -> Places.polygon(random, at);
    };
  }

  @ParameterizedTest
  @EnumSource
  void overlappingZonesOnTheGlobeMatchOneQueryEachUnderEveryFilterAndPlan(Layout layout)
      throws IOException {
    Random random = layout.random();
    try (TestIndex index = globe(layout, random)) {
      // Enough for more than one group, and for more zones at a page than are listed.
      Case joined = onGlobe(index, random, 400);
      assertTrue(joined.zones.ramBytesUsed() > 1 << 19);
      for (Filter filter : Filters.ALL) {
        joined.check(index.searcher, filter);
      }
      for (Plan plan : Plan.values()) {
        Planner planner = forcing(plan);
        for (Filter filter : List.of(Filters.get(0), Filters.get(7), Filters.get(7))) {
          joined.check(index.searcher, filter, planner);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPolygonThatIsCutIntoPartsCountsEachDocumentOnce(Layout layout) throws IOException {
    Random random = layout.random();
    double[] lats = new double[60_001];
    double[] lons = new double[lats.length];
    for (int i = 0; i < lats.length; i++) {
      double angle = 2 * Math.PI * (i % (lats.length - 1)) / (lats.length - 1);
      double radius = 70 + 15 * Math.sin(40 * angle);
      lats[i] = radius * Math.sin(angle);
      lons[i] = 2 * radius * Math.cos(angle);
    }
    Polygon[] large = {new Polygon(lats, lons)};
    try (TestIndex index = globe(layout, random)) {
      Zones zones = Zones.latLon(Collections.singletonList(large));
      assertTrue(zones.ramBytesUsed() > 3 << 20);
      Case joined = new Case(zones, List.of(index.hits(LatLonPoint.newPolygonQuery(FIELD, large))));
      joined.check(index.searcher, Filters.get(0));
      joined.check(index.searcher, Filters.get(2));
    }
  }

  @ParameterizedTest
  @EnumSource
  void zonesOnThePlaneMatchOneQueryEach(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = TestIndex.of(layout, TestIndex.XY, 4000, () -> Places.onPlane(random))) {
      List<XYGeometry[]> zones = new ArrayList<>();
      List<int[]> hits = new ArrayList<>();
      for (int i = 0; i < 150; i++) {
        double[] at = index.somePoint(random);
        float x = (float) at[0];
        float y = (float) at[1];
        float size = random.nextBoolean() ? 3 : (float) Places.logUniform(random, 1e-3, 1e6);
        XYGeometry[] zone =
            switch (i % 3) {
              case 0 -> new XYGeometry[] {new XYRectangle(x, x + size, y - size, y)};
              case 1 -> new XYGeometry[] {new XYCircle(x, y, size)};
              default -> Places.onPlane(Places.polygon(random, at));
            };
        zones.add(zone);
        hits.add(index.hits(XYPointField.newGeometryQuery(FIELD, zone)));
      }
      Case joined = new Case(Zones.xy(zones), hits);
      joined.check(index.searcher, Filters.get(0));
      joined.check(index.searcher, Filters.get(2));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void anExecutorGivesTheSameAnswerAndStopsWhenTheConsumerThrows(Layout layout) throws IOException {
    Random random = layout.random();
    ExecutorService executor = Executors.newFixedThreadPool(3);
    try (TestIndex index = globe(layout, random)) {
      AtomicInteger tasks = new AtomicInteger();
      IndexSearcher searcher =
          new IndexSearcher(
              index.reader,
              task -> {
                tasks.incrementAndGet();
                executor.execute(task);
              }) {
            @Override
            protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
              return LineSlices.finest(leaves);
            }
          };
      Case joined = onGlobe(index, random, 60);
      joined.check(searcher, Filters.get(0));
      joined.check(searcher, Filters.get(2));
      assertTrue(tasks.get() > 0);

      IOException full = new IOException("the disk is full");
      AtomicInteger calls = new AtomicInteger();
      ZoneSearch.PairConsumer failing =
          (zone, doc) -> {
            if (calls.incrementAndGet() == 1500) {
              throw full;
            }
          };
      ZoneSearch search = ZoneSearch.of(FIELD, joined.zones);
      assertSame(
          full, assertThrows(IOException.class, () -> search.forEachPair(searcher, failing)));
      assertEquals(1500, calls.get());
    } finally {
      executor.shutdown();
    }
  }

  @Test
  void morePairsThanAreKeptStillCountEachDocumentOnce() throws IOException {
    try (TestIndex index = globe(Layout.SEVERAL_POINTS_A_DOC, new Random(3))) {
      int[] expected = new int[300];
      Arrays.fill(expected, (int) index.docs().count());
      Zones zones = Zones.latLon(Collections.nCopies(expected.length, WORLD));
      assertArrayEquals(expected, ZoneSearch.of(FIELD, zones).count(index.searcher));
    }
  }

  @Test
  void moreDocValuesThanAreGatheredAtOnceAreAllJoined() throws IOException {
    Random random = new Random(4);
    // A third are at one place, which no parting can spread.
    double[] busy = Places.onGlobe(random);
    try (TestIndex index =
        TestIndex.of(
            Layout.GRIDS_AND_TREES,
            TestIndex.LAT_LON,
            300_000,
            () -> random.nextInt(3) == 0 ? busy : Places.onGlobe(random))) {
      Case joined = onGlobe(index, random, 8);
      joined.check(index.searcher, Filters.get(0), forcing(Plan.BY_DOCUMENT));
      joined.check(index.searcher, Filters.get(0), forcing(Plan.BY_DIFFERENCE));
    }
  }

  @Test
  void someSegmentsCountOnlyTheirOwnDocuments() throws IOException {
    Random random = new Random(1);
    try (TestIndex index = globe(Layout.GRIDS_WITH_DELETIONS, random)) {
      Case joined = onGlobe(index, random, 20);
      List<LeafReaderContext> later = index.reader.leaves().subList(1, 3);
      assertArrayEquals(
          joined.counts(doc -> doc >= later.get(0).docBase),
          ZoneSearch.of(FIELD, joined.zones).count(index.searcher, later));
    }
  }

  /** Matches what another query does, and counts the scorers that are asked of it. */
  private static final class Metered extends Query {
    private final Query query;
    private final AtomicInteger runs = new AtomicInteger();

    Metered(Query query) {
      this.query = query;
    }

    @Override
    public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
        throws IOException {
      Weight weight = query.createWeight(searcher, mode, boost);
      return new FilterWeight(weight) {
        @Override
        public ScorerSupplier scorerSupplier(LeafReaderContext context) throws IOException {
          runs.incrementAndGet();
          return weight.scorerSupplier(context);
        }
      };
    }

    @Override
    public void visit(QueryVisitor visitor) {
      visitor.visitLeaf(this);
    }

    @Override
    public String toString(String field) {
      return "metered";
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Metered that && runs.equals(that.runs);
    }

    @Override
    public int hashCode() {
      return runs.hashCode();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void theFilterRunsOnceForEachSegment(Layout layout) throws IOException {
    Random random = layout.random();
    try (TestIndex index = globe(layout, random)) {
      Case joined = onGlobe(index, random, 50);
      Metered filter = new Metered(TestIndex.multipleOf(2));
      assertArrayEquals(
          joined.counts(doc -> doc % 2 == 0),
          ZoneSearch.of(FIELD, joined.zones).filter(filter).count(index.searcher));
      assertEquals(index.reader.leaves().size(), filter.runs.get());
    }
  }

  @Test
  void noZonesEmptyZonesAndAMissingFieldGiveNothing() throws IOException {
    try (TestIndex index = globe(Layout.ONE_GRID, new Random(2))) {
      assertArrayEquals(
          new int[0], ZoneSearch.of(FIELD, Zones.latLon(List.of())).count(index.searcher));
      LatLonGeometry[] betweenKeys = {new Rectangle(28, 28, 0, 10)};
      Zones zones = Zones.latLon(List.of(betweenKeys, WORLD));
      assertArrayEquals(new int[] {0, 4000}, ZoneSearch.of(FIELD, zones).count(index.searcher));
      assertArrayEquals(new int[2], ZoneSearch.of("other", zones).count(index.searcher));
    }
  }

  @Test
  void badZonesAndFieldsAreRefusedByName() throws IOException {
    assertRefused("zones must not be null", () -> Zones.latLon(null));
    assertRefused("zone 1 has no geometry", () -> Zones.latLon(List.of(WORLD, new Circle[0])));
    assertRefused("zone 1 has no geometry", () -> Zones.latLon(Arrays.asList(WORLD, null)));
    assertRefused(
        "zone 1 has a geometry that is null", () -> Zones.latLon(List.of(WORLD, new Circle[1])));
    Zones world = Zones.latLon(Collections.singletonList(WORLD));
    assertRefused("field", () -> ZoneSearch.of(null, world));
    TestIndex.Indexer longs = (document, points) -> document.add(new LongPoint(FIELD, 1, 2));
    try (TestIndex index = TestIndex.of(Layout.ONE_GRID, longs, 5, () -> new double[2])) {
      assertRefused("8 bytes", () -> ZoneSearch.of(FIELD, world).count(index.searcher));
    }
  }

  @Test
  void tooManyZonesOrVerticesAreRefusedBeforeAnyIsPrepared() {
    assertRefused(
        "10,000,001 zones are more than the limit of 10,000,000",
        () -> Zones.latLon(Collections.nCopies(Zones.MAX_ZONES + 1, WORLD)));
    Polygon hole = new Polygon(new double[5000], new double[5000]);
    Polygon[] large = {new Polygon(new double[5000], new double[5000], hole)};
    assertRefused(
        "zones 0 to 10000 have more vertices than the limit of 100,000,000",
        () -> Zones.latLon(Collections.nCopies(20_000, large)));
  }
}
