// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Sends seeded random distance sorts and heat maps to a stock core and to ours, and compares whole
 * responses. The stock core's heat maps come from prefix-tree fields.
 */
final class UnchangedRequests {
  private static final int DOCUMENTS = 6_000;
  private static final List<String> SORTED_FIELDS =
      List.of("location", "location", "stops", "values_only");
  private static final List<String> HEAT_MAP_FIELDS =
      List.of("one_geohash", "several_geohash", "several_quad", "one_packed", "several_packed");

  private static final String SEED = System.getProperty("tests.seed", "5EED");

  private final Random random = new Random(Long.parseUnsignedLong(SEED, 16));
  private final List<Place> places = Place.sample(DOCUMENTS);
  private final Core stock;
  private final Core ours;
  private final boolean sharded;

  /** Fills two empty cores or collections alike, in several segments with deletions. */
  UnchangedRequests(Core stock, Core ours, boolean sharded) throws IOException {
    this.stock = stock;
    this.ours = ours;
    this.sharded = sharded;
    for (int part = 0; part < 3; part++) {
      int from = places.size() * part / 3;
      update(places.subList(from, from + places.size() / 3).stream().map(this::document).toList());
    }
    change();
  }

  /** Moves some documents and deletes others. */
  void change() throws IOException {
    List<Place> some = random.ints(200, 0, places.size()).mapToObj(places::get).toList();
    update(some.subList(0, 100).stream().map(this::document).toList());
    update(Map.of("delete", some.subList(100, 200).stream().map(Place::id).toList()));
  }

  private void update(Object commands) throws IOException {
    for (Core core : List.of(stock, ours)) {
      core.update(commands);
      core.commit();
    }
  }

  /** A tenth have no place. Those on a lattice tie in distance, and lie on the lines of cells. */
  private Map<String, Object> document(Place place) {
    Map<String, Object> document = new HashMap<>(place.document());
    document.keySet().retainAll(List.of("id", "name", "country", "rank"));
    if (random.nextInt(10) > 0) {
      String at = random.nextInt(5) == 0 ? onLattice() : place.latLon();
      List<String> several = random.nextBoolean() ? List.of(at) : List.of(at, at, anyPlace());
      document.putAll(Map.of("location", at, "values_only", at, "stops", several));
      HEAT_MAP_FIELDS.forEach(field -> document.put(field, field.startsWith("one") ? at : several));
    }
    return document;
  }

  private String onLattice() {
    return 11.25 * random.nextInt(-8, 9) + "," + 22.5 * random.nextInt(-8, 9);
  }

  private String anyPlace() {
    return random.nextInt(4) == 0 ? onLattice() : pick(places).latLon();
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private void sometimes(int oneIn, List<String> request, String... parameters) {
    if (random.nextInt(oneIn) == 0) {
      request.addAll(List.of(parameters));
    }
  }

  private List<String> search() {
    List<String> request = new ArrayList<>();
    request.add("q");
    request.add(
        pick(
            List.of(
                "*:*",
                "*:*",
                "*:*",
                "name:san",
                "country:US",
                "-country:US",
                "rank:[500 TO *]",
                "{!cache=false}rank:[* TO 3000]",
                "name:nothing")));
    sometimes(4, request, "fq", "{!tag=t}rank:[* TO " + random.nextInt(DOCUMENTS) + "]");
    sometimes(6, request, "fq", "{!tag=t}country:(US BR IN) -name:san");
    sometimes(6, request, "fq", "-country:(FR DE IT)");
    sometimes(6, request, "fq", "{!cache=false}country:(BR IN CN RU)");
    sometimes(6, request, "fq", "{!geofilt sfield=location pt=" + anyPlace() + " d=4000}");
    sometimes(15, request, "fq", "{!frange l=100 cache=false cost=200}rank");
    sometimes(8, request, "timeAllowed", "300000");
    return request;
  }

  /** Compares pages of the nearest hits, also with all that must be left to Solr. */
  void assertSameNearest(int rounds) throws IOException {
    int takenOver = 0;
    for (int round = 0; round < rounds; round++) {
      List<String> request = search();
      // Shards break ties by their addresses, which differ between the two collections.
      List<String> ties =
          List.of(", id asc", ", rank desc", ", country desc, id desc", "", ", score desc");
      String sort =
          (random.nextInt(12) == 0 ? "geodist() desc" : "geodist() asc")
              + pick(ties.subList(0, sharded ? 3 : 5));
      request.addAll(List.of("sfield", pick(SORTED_FIELDS), "pt", anyPlace(), "sort", sort));
      request.addAll(
          List.of("fl", "id,stops,km:geodist()" + (random.nextInt(4) == 0 ? ",score" : "")));
      request.addAll(List.of("rows", pick(List.of("10", "10", "10", "1", "0", "70", "700"))));
      sometimes(4, request, "facet", "true", "facet.field", "{!ex=t}country", "facet.limit", "5");
      if (sort.contains(" id ") && random.nextBoolean()) {
        assertSameCursor(request);
        takenOver += isTakenOver(request) ? 1 : 0;
        continue;
      }
      sometimes(4, request, "start", String.valueOf(random.nextInt(60)));
      sometimes(20, request, "group", "true", "group.field", "country");
      String head = pick(List.of("", " sort='geodist() asc'", " min=rank"));
      sometimes(
          6, request, "fq", "{!collapse field=" + pick(List.of("country", "id")) + head + "}");
      sometimes(20, request, "minExactCount", "20");
      sometimes(20, request, "multiThreaded", "true");
      assertSame(request);
      assertSame(request); // Now from the cache of results.
      takenOver += isTakenOver(request) ? 1 : 0;
    }
    assertTrue(takenOver > rounds / 5, "only " + takenOver + " sorts were taken over");
  }

  /** Compares pages of hits whose score falls with distance. */
  void assertSameRanking(int rounds) throws IOException {
    int takenOver = 0;
    for (int round = 0; round < rounds; round++) {
      List<String> request = search();
      String recip =
          "recip(geodist(),%s)"
              .formatted(pick(List.of("1,10,10", "0.002,3,1", "2,200,20", "-1,1,30000")));
      String text =
          pick(
              List.of(
                  "*:*",
                  "*:*",
                  "rank:[9 TO *] name:san^0.1",
                  "san de la us br in",
                  "country:(US IN BR)"));
      request.set(1, text);
      switch (random.nextInt(4)) {
        case 0 -> request.set(1, "{!boost b=" + recip + "}" + text);
        case 1 -> request.addAll(List.of("defType", "edismax", "qf", "name", "bf", recip + "^3"));
        case 2 -> request.addAll(List.of("defType", "edismax", "qf", "name", "boost", recip));
        default -> request.set(1, "{!func}" + recip);
      }
      request.addAll(List.of("sfield", pick(SORTED_FIELDS), "pt", anyPlace()));
      request.addAll(List.of("fl", pick(List.of("id", "id,score"))));
      request.addAll(List.of("rows", pick(List.of("10", "10", "1", "0", "70"))));
      sometimes(4, request, "facet", "true", "facet.field", "country", "facet.limit", "5");
      if (sharded || random.nextBoolean()) {
        request.addAll(List.of("sort", "score desc, id asc"));
      }
      if (request.contains("sort") && random.nextBoolean()) {
        assertSameCursor(request);
      } else {
        sometimes(3, request, "start", String.valueOf(random.nextInt(60)));
        sometimes(12, request, "fq", "{!collapse field=country}");
        assertSame(request);
        assertSame(request); // Now from the cache of results.
      }
      takenOver += isTakenOver(request) ? 1 : 0;
    }
    assertTrue(takenOver > rounds / 5, "only " + takenOver + " rankings were taken over");
  }

  /** Asks one core, since shards are not told to debug when they sort. */
  private boolean isTakenOver(List<String> request) throws IOException {
    request.addAll(List.of("debug", "query", "distrib", "false"));
    return answer(ours, request).path("debug").has("gridfile");
  }

  private void assertSameCursor(List<String> request) throws IOException {
    request.addAll(List.of("cursorMark", "*"));
    for (int page = 0; page < 3; page++) {
      request.set(request.size() - 1, assertSame(request).path("nextCursorMark").asText());
    }
  }

  /** Compares heat maps, and the refusals of those that are too large. */
  void assertSameHeatMaps(int rounds) throws IOException {
    int withCounts = 0;
    int inJson = 0;
    for (int round = 0; round < rounds; round++) {
      String field = pick(HEAT_MAP_FIELDS);
      List<String> request = search();
      sometimes(2, request, "fq", pick(List.of("", "", "{!tag=t}", "+name:san +")) + range(field));
      request.addAll(List.of("rows", "0", "facet", "true"));
      request.addAll(List.of("facet.heatmap", pick(List.of("", "{!ex=t}", "{!key=map}")) + field));
      if (random.nextInt(6) > 0) {
        request.addAll(List.of("facet.heatmap.geom", geometry()));
      }
      int levels = field.endsWith("geohash") ? 4 : 9;
      sometimes(4, request, "facet.heatmap.gridLevel", String.valueOf(random.nextInt(levels + 1)));
      sometimes(4, request, "facet.heatmap.distErrPct", pick(List.of("0.04", "0.3")));
      sometimes(8, request, "facet.heatmap.distErr", pick(List.of("200", "2000")));
      sometimes(12, request, "facet.heatmap.maxCells", "500");
      sometimes(
          3,
          request,
          pick(List.of("", "f." + field + ".")) + "facet.heatmap.format",
          sharded ? "ints2D" : "png");
      sometimes(4, request, "facet.heatmap.format", "png");
      sometimes(6, request, "facet.heatmap", "{!key=other facet.heatmap.gridLevel=1}one_geohash");
      sometimes(6, request, "facet.field", "country", "facet.limit", "3");
      JsonNode maps = assertSame(request).at("/facet_counts/facet_heatmaps");
      withCounts += hasCounts(maps) ? 1 : 0;
      inJson += round % 3 == 0 && hasCounts(assertSame(jsonHeatMaps(field))) ? 1 : 0;
    }
    assertTrue(withCounts > rounds / 4, "only " + withCounts + " heat maps had counts");
    assertTrue(inJson > rounds / 12, "only " + inJson + " JSON heat maps had counts");
  }

  private static boolean hasCounts(JsonNode answer) {
    return answer.toString().matches(".*\"counts_\\w+\":[\\[\"].*");
  }

  /** Returns a request of the JSON Facet API, with a heat map alone or beneath another facet. */
  private List<String> jsonHeatMaps(String field) {
    String arguments =
        "field: %s, geom: '%s'%s%s"
            .formatted(
                field,
                random.nextBoolean() ? geometry() : box(-90, 90, -180, 180),
                pick(List.of("", ", gridLevel: 2", ", distErrPct: 0.3", ", format: png")),
                pick(
                    List.of(
                        "", "", ", domain: {excludeTags: t}", ", domain: {filter: 'country:US'}")));
    String heatMap = pick(List.of("{type: heatmap, %s}", "{heatmap: {%s}}")).formatted(arguments);
    String facets =
        pick(
            List.of(
                "{map: %s, n: 'sum(rank)'}",
                "{by: {type: terms, field: country, limit: 3, overrequest: 300, facet: {map: %s}}}",
                "{some: {query: {q: 'location:[0,-90 TO 60,90]', facet: {map: %s}}}}"));
    List<String> request = search();
    request.addAll(List.of("rows", "0", "json.facet", facets.formatted(heatMap)));
    return request;
  }

  /**
   * Returns a box, which may cross the dateline or run along cells' lines, or a circle or point.
   */
  private String geometry() {
    double[] a = latLon(anyPlace());
    double[] b = latLon(anyPlace());
    double reach = Math.pow(10, -random.nextInt(6));
    return switch (random.nextInt(6)) {
      case 0 -> "BUFFER(POINT(" + a[1] + " " + a[0] + "), " + random.nextInt(1, 50) + ")";
      case 1 ->
          box(
              Math.max(-90, a[0] - reach),
              Math.min(90, a[0] + reach),
              Math.max(-180, a[1] - reach),
              Math.min(180, a[1] + reach));
      default -> box(Math.min(a[0], b[0]), Math.max(a[0], b[0]), a[1], b[1]);
    };
  }

  /** Returns a query for a box, which may cross the dateline. */
  private String range(String field) {
    double[] a = latLon(anyPlace());
    double[] b = latLon(anyPlace());
    return "%s:[%s,%s TO %s,%s]"
        .formatted(field, Math.min(a[0], b[0]), a[1], Math.max(a[0], b[0]), b[1]);
  }

  /** A prefix tree's boxes are rough, so the stock core filters by the same points' other field. */
  private static String offPrefixTrees(String parameter) {
    return parameter
        .replaceAll("one_\\w+:\\[", "location:[")
        .replaceAll("several_\\w+:\\[", "stops:[");
  }

  private static double[] latLon(String place) {
    String[] halves = place.split(",", -1);
    return new double[] {Double.parseDouble(halves[0]), Double.parseDouble(halves[1])};
  }

  static String box(double south, double north, double west, double east) {
    return "[\"" + west + " " + south + "\" TO \"" + east + " " + north + "\"]";
  }

  private JsonNode assertSame(List<String> request) throws IOException {
    JsonNode expected =
        answer(stock, request.stream().map(UnchangedRequests::offPrefixTrees).toList());
    assertEquals(
        expected, answer(ours, request), () -> request + "; repeat with -Dtests.seed=" + SEED);
    return expected;
  }

  /** Returns a response without its timing, or the status of a refusal and, unsharded, its text. */
  private JsonNode answer(Core core, List<String> request) throws IOException {
    try {
      ObjectNode response = (ObjectNode) core.select(request.toArray(new String[0]));
      ((ObjectNode) response.get("responseHeader")).remove("QTime");
      return response;
    } catch (Endpoint.Refusal refusal) {
      return TextNode.valueOf(sharded ? String.valueOf(refusal.status) : refusal.getMessage());
    }
  }
}
