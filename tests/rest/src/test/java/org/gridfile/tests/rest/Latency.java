// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.gridfile.tests.rest.Sightings.clamp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times unchanged requests to a stock index, to a copy that the plugin searches, and to a copy with
 * grids, and prints a Markdown table. The script {@code tests/rest/latency} runs it.
 */
public final class Latency {
  private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("warmUp", 60));
  private static final Duration MEASUREMENT = Duration.ofSeconds(Long.getLong("measure", 60));

  /** A regular expression that picks some of the requests by their names. */
  private static final Pattern ROWS = Pattern.compile(System.getProperty("rows", ""));

  /** A quick request is sent as often as fits in this time, so that it gets warm too. */
  private static final Duration TURN = Duration.ofMillis(100);

  private static final String EVERYTHING = "{'match_all': {}}";
  private static final String TENTH = "{'term': {'kind': 'k3'}}";
  private static final String HALF = "{'term': {'half': 'h1'}}";
  private static final String RARE = "{'term': {'kind': 'rare'}}";
  private static final String CENTROID = "'centre': {'geo_centroid': {'field': 'location'}}";
  private static final String BOUNDS = "'box': {'geo_bounds': {'field': 'location'}}";
  private static final String MAX = "'last': {'max': {'field': 'n'}}";

  private final List<Place> places = Place.sample(Integer.MAX_VALUE);
  private final Random random = new Random(1);
  private final Map<String, Function<Place, String>> requests = new LinkedHashMap<>();
  private final Rest rest;

  private Latency(Rest rest) throws IOException {
    this.rest = rest;
    requests.put("Ten nearest in km", at -> nearest(at, EVERYTHING));
    requests.put("Ten nearest, with a term in a tenth", at -> nearest(at, TENTH));
    requests.put("World tiles at zoom 5", at -> tiles(5, "", world()));
    requests.put("World tiles with centroids", at -> tiles(5, CENTROID, world()));
    requests.put("World tiles under a term in half", at -> tiles(5, "", world(), HALF));
    requests.put("World tiles with `max`", at -> tiles(5, MAX, world()));
    requests.put(
        "World geohashes with `geo_bounds`, under a term in half",
        at -> cells("geohash_grid", 2, BOUNDS, world(), HALF));
    requests.put(
        "25° x 50° view at zoom 7, with centroids", at -> tiles(7, CENTROID, around(at, 25, 50)));
    requests.put("Count in a 40° x 80° box", at -> count(around(at, 40, 80)));
    requests.put("Count in a polygon of 1,000 vertices", at -> count(polygon(at)));
    requests.put("0.2° box, top 10", at -> Queries.body(around(at, 0.2, 0.2)));
    requests.put("10 km circle, top 10", at -> Queries.body(distance(at.lat(), at.lon(), "10km")));
    requests.put("0.2° view at zoom 14", at -> tiles(14, "", around(at, 0.2, 0.2)));
    requests.put("Ten nearest, with a term in 1 of 2,000", at -> nearest(at, RARE));
    requests.put("World tiles at zoom 3 under that term", at -> tiles(3, "", world(), RARE));
    requests.put("Rings at 100, 500 and 2,000 km", at -> rings(at, EVERYTHING, 100, 500, 2000));
    requests.put("Those rings, under a term in a tenth", at -> rings(at, TENTH, 100, 500, 2000));
    requests.put(
        "Rings at 1, 2 and 5 km, in a 10 km circle",
        at -> rings(at, distance(at.lat(), at.lon(), "10km"), 1, 2, 5));
    for (int count : new int[] {100, 1000, 3000}) {
      requests.put(
          String.format(Locale.ROOT, "%,d rings of 5 km", count),
          at -> rings(at, EVERYTHING, IntStream.range(1, count).map(i -> 5 * i).toArray()));
    }
    requests.put(
        "`filters` of 50 circles of 200 km", at -> shapes(EVERYTHING, false, 50, this::circle));
    requests.put(
        "Those circles, with `other_bucket`", at -> shapes(EVERYTHING, true, 50, this::circle));
    requests.put(
        "Those circles, under a term in 1 of 2,000", at -> shapes(RARE, false, 50, this::circle));
  }

  private void add(Countries countries) {
    requests.put("Count in a country", at -> count(countries.any()));
    requests.put(
        "Count in a country, of the ten with most vertices",
        at -> count(countries.ofTheLargest(10)));
    requests.put("`filters` of 20 countries", at -> shapes(EVERYTHING, false, 20, countries::any));
  }

  /**
   * Takes the host's name, and perhaps the number of points or a file of them, a directory that
   * keeps the indices, and a file of countries.
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    Host host = Host.valueOf(args[0].toUpperCase(Locale.ROOT));
    try (Installation installation = new Installation(host)) {
      if (args.length > 2) {
        Path data = Files.createDirectories(Path.of(args[2]).toAbsolutePath().resolve(host.id()));
        installation.handOver(data);
        installation.settings.put("path.data", data.toString());
      }
      Node node = installation.startAlone("-Xms2g -Xmx2g");
      Latency latency = new Latency(node.rest);
      new LatencyIndices(node.rest, latency.places).build(args.length > 1 ? args[1] : "2500000");
      if (host == Host.ELASTICSEARCH) {
        latency.requests.put(
            "Hits, tiles and rings under a runtime field", Latency::underRuntimeField);
      }
      if (args.length > 3) {
        latency.add(new Countries(Path.of(args[3]), latency::isAccepted));
      }
      latency.requests.keySet().removeIf(ROWS.asPredicate().negate());
      latency.fillCaches();
      latency.run(WARM_UP);
      print(latency.run(MEASUREMENT));
    }
  }

  private boolean isAccepted(String query) {
    return rest.send("POST", "/stock/_count", Queries.body(query)).statusCode() == 200;
  }

  private static String nearest(Place at, String query) {
    return "{'query': %s, 'sort': [{'_geo_distance': {'location': '%s,%s', 'unit': 'km'}}, 'n']}"
        .formatted(query, at.lat(), at.lon());
  }

  private static String count(String query) {
    return "{'size': 0, 'track_total_hits': true, 'query': " + query + "}";
  }

  private static String tiles(int zoom, String children, String... filters) {
    return cells("geotile_grid", zoom, children, filters);
  }

  private static String cells(String type, int precision, String children, String... filters) {
    return """
        {'size': 0, 'query': {'bool': {'filter': %s}},
         'aggs': {'cells': {'%s': {'field': 'location', 'precision': %d}, 'aggs': {%s}}}}
        """
        .formatted(List.of(filters), type, precision, children);
  }

  private static String rings(Place at, String query, int... edges) {
    List<String> ranges = new ArrayList<>(List.of("{'to': " + edges[0] + "}"));
    for (int i = 0; i < edges.length; i++) {
      ranges.add(
          "{'from': " + edges[i] + (i + 1 < edges.length ? ", 'to': " + edges[i + 1] : "") + "}");
    }
    return """
        {'size': 0, 'query': %s, 'aggs': {'rings': {'geo_distance': {'field': 'location', 'origin': '%s,%s', 'unit': 'km',
         'ranges': %s}}}}
        """
        .formatted(query, at.lat(), at.lon(), ranges);
  }

  /** The runtime field is read from each document's source, which is most of the work. */
  private static String underRuntimeField(Place at) {
    return """
        {'runtime_mappings': {'n': {'type': 'long'}}, 'track_total_hits': true,
         'query': {'bool': {'filter': [%s, {'range': {'n': {'gte': 1000}}}]}},
         'aggs': {'cells': {'geotile_grid': {'field': 'location', 'precision': 5}},
          'rings': {'geo_distance': {'field': 'location', 'origin': '%s,%s', 'ranges': [{'to': 1e6}, {'from': 1e6}]}}}}
        """
        .formatted(RARE, at.lat(), at.lon());
  }

  private static String shapes(String query, boolean other, int count, Supplier<String> shape) {
    return "{'size': 0, 'query': %s, 'aggs': {'shapes': {'filters': {'other_bucket': %s, 'filters': %s}}}}"
        .formatted(query, other, Stream.generate(shape).limit(count).toList());
  }

  private String circle() {
    Place at = places.get(random.nextInt(places.size()));
    return distance(at.lat(), at.lon(), "200km");
  }

  /** Returns nearly the whole world, and never the same box twice. */
  private String world() {
    return box(
        random.nextDouble() - 85,
        85 - random.nextDouble(),
        random.nextDouble() - 180,
        180 - random.nextDouble());
  }

  private static String around(Place at, double height, double width) {
    return box(
        clamp(at.lat() - height / 2, 90),
        clamp(at.lat() + height / 2, 90),
        clamp(at.lon() - width / 2, 180),
        clamp(at.lon() + width / 2, 180));
  }

  /** Returns a wavy outline that is about 25 degrees across. */
  private static String polygon(Place at) {
    List<String> ring = new ArrayList<>();
    for (int i = 0; i <= 1000; i++) {
      double angle = 2 * Math.PI * (i % 1000) / 1000;
      double reach = 12 + 2 * Math.sin(7 * angle) + 0.5 * Math.sin(90 * angle);
      ring.add(
          "["
              + (float) (clamp(at.lon(), 160) + reach * Math.cos(angle))
              + ","
              + (float) (clamp(at.lat(), 70) + reach * Math.sin(angle))
              + "]");
    }
    return "{'geo_shape': {'location': {'shape': {'type': 'polygon', 'coordinates': ["
        + ring
        + "]}}}}";
  }

  /** Uses each filter as often as a map that is panned for a while does. */
  private void fillCaches() {
    for (int round = 0; round < 20; round++) {
      for (Function<Place, String> request : requests.values()) {
        String body = request.apply(places.get(random.nextInt(places.size())));
        rest.call("POST", "/search,grids/_search?request_cache=false", body);
      }
    }
  }

  /** Returns for each request its nanoseconds on each index. */
  private Map<String, List<long[]>> run(Duration duration) {
    Map<String, List<long[]>> times = new LinkedHashMap<>();
    for (long start = System.nanoTime(); System.nanoTime() - start < duration.toNanos(); ) {
      requests.forEach(
          (name, request) -> {
            for (long turn = System.nanoTime(); System.nanoTime() - turn < TURN.toNanos(); ) {
              String body = request.apply(places.get(random.nextInt(places.size())));
              times.computeIfAbsent(name, unused -> new ArrayList<>()).add(time(body));
            }
          });
    }
    return times;
  }

  /** Sends a request to each index, in a random order, and checks that the answers agree. */
  private long[] time(String body) {
    String json = Rest.parse(body).toString();
    List<String> order = new ArrayList<>(LatencyIndices.NAMES);
    Collections.shuffle(order, random);
    long[] nanos = new long[order.size()];
    List<HttpResponse<String>> responses = new ArrayList<>();
    for (String index : order) {
      long start = System.nanoTime();
      responses.add(rest.exchange("POST", "/" + index + "/_search?request_cache=false", json));
      nanos[LatencyIndices.NAMES.indexOf(index)] = System.nanoTime() - start;
    }
    List<JsonNode> answers = responses.stream().map(Latency::comparable).toList();
    answers.forEach(
        answer -> OnAndOff.assertSame(answers.get(order.indexOf("stock")), answer, body));
    return nanos;
  }

  /** Converting may reorder the segments, so hits that are not sorted are only counted. */
  private static JsonNode comparable(HttpResponse<String> response) {
    ObjectNode answer = (ObjectNode) Rest.checked(response.uri().toString(), response);
    ObjectNode kept = Rest.JSON.createObjectNode();
    kept.set("total", answer.at("/hits/total"));
    kept.putArray("sort").addAll(answer.findValues("sort"));
    return kept.set("aggregations", answer.get("aggregations"));
  }

  private static void print(Map<String, List<long[]>> times) {
    System.out.println("| Request | Stock | Search only | Grids | Sent |");
    System.out.println("| --- | ---: | ---: | ---: | ---: |");
    times.forEach(
        (name, rounds) -> {
          double stock = medianMillis(rounds, 0);
          double search = medianMillis(rounds, 1);
          double grids = medianMillis(rounds, 2);
          System.out.printf(
              Locale.ROOT,
              "| %s | %.2f | %.2f (%.2fx) | %.2f (%.2fx) | %d |%n",
              name,
              stock,
              search,
              stock / search,
              grids,
              stock / grids,
              rounds.size());
        });
    System.out.println("\nMedian milliseconds through HTTP, and stock's over each.");
  }

  private static double medianMillis(List<long[]> rounds, int index) {
    return rounds.stream().mapToLong(nanos -> nanos[index]).sorted().toArray()[rounds.size() / 2]
        / 1e6;
  }
}
