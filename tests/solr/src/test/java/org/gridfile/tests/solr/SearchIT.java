// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One node with a grid core and a stock core of the same places, which no test changes. */
class SearchIT {
  private static final List<Place> EXTREMES =
      List.of(
          new Place(-1, "North", "ZZ", 90, 180),
          new Place(-2, "South", "ZZ", -90, -180),
          new Place(-3, "Origin", "ZZ", 0, 0),
          new Place(-4, "Equator", "ZZ", 0, 180),
          new Place(-5, "Exactly encoded", "ZZ", 45, 90));

  private static Node node;
  private static List<Place> places;
  private static Core grid;
  private static Answers answers;

  @BeforeAll
  static void start() throws Exception {
    node = Node.fresh("search");
    node.launch();
    places = Stream.concat(EXTREMES.stream(), Place.sample(10_000).stream()).toList();
    node.awaitReady();
    grid =
        node.createCore(
            "grid", Config.GRID.withOptions("<str name='compressionMode'>BEST_COMPRESSION</str>"));
    answers = new Answers(node.createCore("stock", Config.STOCK), grid);
    for (Core core : List.of(answers.stock(), grid)) {
      core.update(List.of(Map.of("id", "nowhere")));
      core.load(places);
    }
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @Test
  void onlyTheGridCoreHasGridFilesAndGridQueries() throws IOException {
    assertTrue(node.hasGridFiles("grid"));
    assertEquals(grid.segments().size(), grid.gridSegments());
    answers.assertGridQueriesRun();
    assertFalse(node.hasGridFiles("stock"));
    assertFalse(answers.stock().parsed(Answers.BOX).contains("Grid"));
  }

  @Test
  void compressionModeAndPerFieldPostingsAreKept() throws IOException {
    assertTrue(node.indexFiles("grid").stream().anyMatch(file -> file.contains("_FST50_")));
    assertEquals(
        "BEST_COMPRESSION",
        grid.segments().get(0).at("/attributes/Lucene90StoredFieldsFormat.mode").asText());
  }

  @Test
  void boxesDistancesSortsAndFilteredTextMatchTheStockField() throws IOException {
    answers.assertSame();
  }

  @ParameterizedTest
  @ValueSource(strings = {"location", "stops", "points_only", "values_only"})
  void edgesThroughPlacesRoundAsOnTheStockField(String field) throws IOException {
    Random random = new Random(field.hashCode());
    for (Place a : places.subList(0, 20)) {
      Place b = places.get(random.nextInt(places.size()));
      double north = Math.min(90, a.lat() + 1);
      double south = Math.max(-90, a.lat() - 1);
      // The second corner's longitude is random, so about half of these cross the dateline.
      answers.assertSameHits(field + ":[" + a.latLon() + " TO " + north + "," + b.lon() + "]");
      answers.assertSameHits(field + ":[" + south + "," + b.lon() + " TO " + a.latLon() + "]");
      answers.assertSameHits(field + ":[" + a.latLon() + " TO " + a.latLon() + "]");
      answers.assertSameHits(field + ":\"Intersects(" + a.latLon() + ")\"");
      String around = " sfield=" + field + " pt=" + a.latLon() + " d=";
      answers.assertSameHits("{!bbox" + around + random.nextInt(200) + "}");
      // A stored point is up to 1.04 cm from where it was sent.
      answers.assertSameHits("{!geofilt" + around + "0.000006}");
    }
  }

  @Test
  void circleThatEndsAtAPlaceMatchesAsOnTheStockField() throws IOException {
    String[] nearest = {
      "q", "*:*", "sfield", "location", "pt", "47,8", "sort", "geodist() asc", "fl", "km:geodist()"
    };
    for (String km : answers.stock().select(nearest).at("/response/docs").findValuesAsText("km")) {
      answers.assertSameHits("{!geofilt sfield=location pt=47,8 d=" + km + "}");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "location:*",
        "location:[* TO *]",
        "location:[-90,-180 TO 90,180]",
        "location:\"Intersects(ENVELOPE(5, 11, 48, 45))\"",
        "location:\"Intersects(BUFFER(POINT(8 47), 2))\"",
        "{!geofilt sfield=location pt=89,0 d=3500}",
        "{!geofilt sfield=stops pt=0,0 d=30000}",
        "country:FR -location:[45,0 TO 50,5]",
        "{!frange u=200}geodist(location,47,8)",
        "xy:[5.9,45.8 TO 10.5,47.8]",
        "xy:{0,0 TO 90,45}",
        "xy:\"90,45\"",
        "{!frange u=2}dist(2,xy,vector(8,47))"
      })
  void otherSyntaxMatchesAsOnTheStockField(String query) throws IOException {
    answers.assertSameHitsAndSome(query);
  }

  @Test
  void scoresAndReturnedValuesAreTheStockFields() throws IOException {
    answers.assertSamePage(
        "q",
        "{!geofilt sfield=stops pt=47,8 d=300 score=kilometers}",
        "sort",
        "score desc, id asc",
        "fl",
        "id,score,values_only,stops,xy");
    answers.assertSamePage(
        "q",
        "*:*",
        "sort",
        "dist(2,xy,vector(8,47)) asc, id asc",
        "fl",
        "id,d:dist(2,xy,vector(8,47))");
  }

  @Test
  void searchWithATimeLimitFindsTheSameHits() throws IOException {
    answers.assertSameHitsAndSome(Answers.BOX, "timeAllowed", "300000");
    answers.assertSameHitsAndSome(Answers.CIRCLE, "multiThreaded", "true");
  }

  @Test
  void partialAndExactMatchFindThePlacesIndexedThere() throws IOException {
    for (Place at : places.subList(0, 20)) {
      assertMatches("location:\"" + at.lat() + ",*\"", p -> p.lat() == at.lat());
      assertMatches("{!field f=location}*," + at.lon(), p -> p.lon() == at.lon());
      assertMatches("location:\"" + at.latLon() + "\"", p -> p.latLon().equals(at.latLon()));
      assertMatches("xy:\"" + at.lon() + ",*\"", p -> (float) p.lon() == (float) at.lon());
      assertMatches("xy:\"*," + at.lat() + "\"", p -> (float) p.lat() == (float) at.lat());
    }
    assertMatches("points_only:\"*,*\"", p -> true);
  }

  @Test
  void longListOfValuesInAFilterMatchesEach() throws IOException {
    // Above 16 values, Solr asks the field type for a set query.
    List<Place> some = places.subList(0, 40);
    Set<Double> lats = some.stream().map(Place::lat).collect(Collectors.toSet());
    Set<String> expected = ids(p -> lats.contains(p.lat()));
    String geo = lats.stream().map(lat -> "\"" + lat + ",*\"").collect(Collectors.joining(" "));
    assertEquals(expected, grid.ids("*:*", "fq", "location:(" + geo + ")"));
    String planar = lats.stream().map(y -> "\"*," + y + "\"").collect(Collectors.joining(" "));
    assertEquals(expected, grid.ids("*:*", "fq", "xy:(" + planar + ")"));
  }

  @Test
  void planarRangesAndDistancesMatchBruteForce() throws IOException {
    assertTrue(grid.parsed("xy:[1,2 TO 3,4]").startsWith("Grid"));
    assertMatches("xy:*", p -> true);
    assertMatches("xy:[100,* TO *,-20]", p -> p.lon() >= 100 && p.lat() <= -20);
    assertMatches("xy:[* TO -170,0]", p -> p.lon() <= -170 && p.lat() <= 0);
    assertMatches("xy:[10,10 TO 5,50]", p -> false);
    assertMatches(
        "{!geofilt sfield=xy pt=8,47 d=3}", p -> Math.hypot(p.lon() - 8, p.lat() - 47) <= 3);
    assertMatches("{!geofilt sfield=xy pt=90,45 d=0}", p -> p.lon() == 90 && p.lat() == 45);
    assertMatches(
        "{!bbox sfield=xy pt=8,47 d=3}",
        p -> Math.abs(p.lon() - 8) <= 3 && Math.abs(p.lat() - 47) <= 3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void randomSortsAndHeatMapsGetSolrsOwnResponses(boolean grids) throws IOException {
    Config config =
        grids ? Config.GRID.withOptions("<int name='bucketCapacity'>16</int>") : Config.SEARCH_ONLY;
    UnchangedRequests requests =
        new UnchangedRequests(
            node.createCore("theirs_" + grids, Config.STOCK),
            node.createCore("ours_" + grids, config),
            false);
    // The second searcher has run the first one's cached sorts again.
    for (int searcher = 0; searcher < 2; searcher++) {
      requests.assertSameNearest(Integer.getInteger("tests.rounds", 40));
      requests.assertSameRanking(Integer.getInteger("tests.rounds", 30));
      requests.assertSameHeatMaps(Integer.getInteger("tests.rounds", 40));
      requests.change();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"geohash", "quad", "packed"})
  void heatMapsAtThePolesAndTheDatelineAreThePrefixTrees(String tree) throws IOException {
    new WorldEdges(
            node.createCore("their_edges_" + tree, Config.STOCK),
            node.createCore("our_edges_" + tree, Config.GRID),
            tree)
        .assertSameHeatMaps();
  }

  @Test
  void heatMapNeedsPointsAndATreeOfBoxes() {
    String[] heatMap = {"q", "*:*", "facet", "true", "facet.heatmap", "values_only"};
    assertEquals(400, assertRefused("needs indexed=", () -> grid.select(heatMap)).status);
    Map<String, Object> type =
        Map.of("name", "s2", "class", Config.GRID.location(), "prefixTree", "s2");
    assertRefused(
        "use geohash, quad or packedQuad",
        () -> grid.base().at("schema").postJson(Map.of("add-field-type", type)));
  }

  @Test
  void updatesDeletesAndAForceMergeKeepTheAnswers() throws IOException {
    Config small =
        Config.GRID.withOptions(
            "<int name='bucketCapacity'>16</int><double name='bufferSizeMB'>0.01</double>");
    Answers changed =
        new Answers(node.createCore("stock2", Config.STOCK), node.createCore("grid2", small));
    List<Place> some = Place.sample(3_000);
    changed.stock().load(some);
    changed.actual().load(some);
    changed.change(some);
    changed.assertSame();
    changed.assertSameHitsAndSome("xy:[-100,-50 TO 100,50]");
    changed.actual().forceMerge();
    assertEquals(1, changed.actual().segments().size());
    assertEquals(1, changed.actual().gridSegments());
    changed.assertSame();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          location:"139.7,*"                      | 139.7
          location:"north,*"                      | 'north,*'
          location:"47"                           | not of the form lat,lon
          values_only:"47,*"                      | needs indexed=
          xy:"1,2,3"                              | not of the form x,y
          xy:[NaN,1 TO 2,3]                       | not a finite number
          xy:"1e39,*"                             | too large for a float
          {!geofilt sfield=xy pt=1,2 d=Infinity}  | radius
          """)
  void badQueryGetsA400ThatNamesTheCause(String query, String cause) {
    assertEquals(400, assertRefused(cause, () -> grid.ids(query)).status);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "1,*", "Infinity,2"})
  void badPlanarPointIsNotIndexed(String value) throws IOException {
    Executable add = () -> grid.update(List.of(Map.of("id", "bad", "xy", value)));
    assertEquals(400, assertRefused("field xy: ", add).status);
    assertTrue(grid.base().at("get").call("id", "bad").get("doc").isNull());
  }

  @Test
  void planarFieldThatAnAtomicUpdateWouldLoseIsRefused() {
    Map<String, Object> field = Map.of("name", "unstored", "type", "xy", "stored", false);
    assertRefused(
        "useDocValuesAsStored",
        () -> grid.base().at("schema").postJson(Map.of("add-field", field)));
  }

  @Test
  void bucketCapacityAndTwinReachTheWriter() throws IOException {
    String small = "<int name='bucketCapacity'>8</int>";
    Set<Long> sizes = new HashSet<>();
    for (String options : List.of("", small, small + "<bool name='twin'>false</bool>")) {
      String name = "options" + options.length();
      Core core = node.createCore(name, Config.GRID.withOptions(options));
      core.add(places.subList(0, 500));
      core.commit();
      sizes.add(node.pointBytes(name));
    }
    assertEquals(3, sizes.size(), sizes.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "bucketCapacity, 1, outside 2..4096",
    "bufferSizeMB, lots, bufferSizeMB=lots: not a number",
    "twin, yes, use true or false",
    "capacity, 64, the options are"
  })
  void badCodecOptionIsNamed(String option, String value, String cause) {
    Config config = Config.GRID.withOptions("<str name='" + option + "'>" + value + "</str>");
    assertRefused(cause, () -> node.createCore("bad_" + option, config));
  }

  private static Endpoint.Refusal assertRefused(String cause, Executable request) {
    Endpoint.Refusal refusal = assertThrows(Endpoint.Refusal.class, request);
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    return refusal;
  }

  private static void assertMatches(String query, Predicate<Place> expected) throws IOException {
    assertEquals(ids(expected), grid.ids(query), query);
  }

  private static Set<String> ids(Predicate<Place> filter) {
    return places.stream().filter(filter).map(Place::id).collect(Collectors.toSet());
  }
}
