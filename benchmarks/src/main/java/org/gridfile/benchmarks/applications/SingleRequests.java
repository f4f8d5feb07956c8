// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import static org.gridfile.benchmarks.applications.Town.clamp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Requests that each show one thing that the plugin does. No application sends this mix. */
final class SingleRequests {
  private static final String EVERYTHING = "{'match_all': {}}";
  private static final String TENTH = "{'term': {'kind': 'k3'}}";
  private static final String HALF = "{'term': {'half': 'h1'}}";
  private static final String RARE = "{'term': {'kind': 'rare'}}";
  private static final String CENTROID = "'centre': {'geo_centroid': {'field': 'location'}}";
  private static final String BOUNDS = "'box': {'geo_bounds': {'field': 'location'}}";
  private static final String MAX = "'last': {'max': {'field': 'n'}}";

  private final BarePoints points;
  private final List<Town> towns;
  private final List<Request> requests = new ArrayList<>();

  SingleRequests(BarePoints points, List<Town> towns, boolean hasRuntimeFields) {
    this.points = points;
    this.towns = towns;
    add("Ten nearest in km", (at, r) -> nearest(at, "km", EVERYTHING));
    add("Ten nearest in metres", (at, r) -> nearest(at, "m", EVERYTHING));
    add("Ten nearest, with a term in a tenth", (at, r) -> nearest(at, "km", TENTH));
    add("World tiles at zoom 5", (at, r) -> tiles(5, "", world(r)));
    add("World tiles with centroids", (at, r) -> tiles(5, CENTROID, world(r)));
    add("World tiles under a term in half", (at, r) -> tiles(5, "", world(r), HALF));
    add("World tiles with `max`", (at, r) -> tiles(5, MAX, world(r)));
    add(
        "World geohashes with `geo_bounds`, under a term in half",
        (at, r) -> cells("geohash_grid", 2, BOUNDS, world(r), HALF));
    add(
        "25° x 50° view at zoom 7, with centroids",
        (at, r) -> tiles(7, CENTROID, around(at, 25, 50)));
    add("Count in a 40° x 80° box", (at, r) -> count(around(at, 40, 80)));
    add("Count in a polygon of 1,000 vertices", (at, r) -> count(polygon(at)));
    add("0.2° box, top 10", (at, r) -> top(around(at, 0.2, 0.2)));
    add("10 km circle, top 10", (at, r) -> top(circle(at, "10km")));
    add("0.2° view at zoom 14", (at, r) -> tiles(14, "", around(at, 0.2, 0.2)));
    add("Ten nearest, with a term in 1 of 2,000", (at, r) -> nearest(at, "km", RARE));
    add("World tiles at zoom 3 under that term", (at, r) -> tiles(3, "", world(r), RARE));
    add("Rings at 100, 500 and 2,000 km", (at, r) -> rings(at, EVERYTHING, 100, 500, 2000));
    add("Those rings, under a term in a tenth", (at, r) -> rings(at, TENTH, 100, 500, 2000));
    add(
        "Rings at 1, 2 and 5 km, in a 10 km circle",
        (at, r) -> rings(at, circle(at, "10km"), 1, 2, 5));
    for (int count : new int[] {100, 1000, 3000}) {
      add(
          String.format(Locale.ROOT, "%,d rings of 5 km", count),
          (at, r) -> rings(at, EVERYTHING, IntStream.range(1, count).map(i -> 5 * i).toArray()));
    }
    add("`filters` of 50 circles of 200 km", (at, r) -> circles(EVERYTHING, false, r));
    add("Those circles, with `other_bucket`", (at, r) -> circles(EVERYTHING, true, r));
    add("Those circles, under a term in 1 of 2,000", (at, r) -> circles(RARE, false, r));
    if (hasRuntimeFields) {
      add("Hits, tiles and rings under a runtime field", (at, r) -> underRuntimeField(at));
    }
  }

  void add(Countries countries) {
    add("Count in a country", (at, r) -> count(countries.any(r)));
    add(
        "Count in a country, of the ten with most vertices",
        (at, r) -> count(countries.ofTheLargest(10, r)));
    add(
        "`filters` of 20 countries",
        (at, r) -> shapes(EVERYTHING, false, 20, () -> countries.any(r)));
  }

  private void add(String name, BiFunction<Town, Random, String> body) {
    requests.add(new Request(name, points, random -> body.apply(anyPoint(random), random)));
  }

  List<Request> requests() {
    return requests;
  }

  /** Moves a town by some metres, so that no request comes twice. */
  private Town anyPoint(Random random) {
    return towns.get(random.nextInt(towns.size())).near(1e-4, random);
  }

  private static String nearest(Town at, String unit, String query) {
    return "{'query': %s, 'sort': [{'_geo_distance': {'location': %s, 'unit': '%s'}}, 'n']}"
        .formatted(query, at.array(), unit);
  }

  static String top(String query) {
    return "{'query': " + query + "}";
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

  private static String rings(Town at, String query, int... edges) {
    List<String> ranges = new ArrayList<>(List.of("{'to': " + edges[0] + "}"));
    for (int i = 0; i < edges.length; i++) {
      ranges.add(
          "{'from': " + edges[i] + (i + 1 < edges.length ? ", 'to': " + edges[i + 1] : "") + "}");
    }
    return """
        {'size': 0, 'query': %s, 'aggs': {'rings': {'geo_distance': {'field': 'location', 'origin': %s, 'unit': 'km',
         'ranges': %s}}}}
        """
        .formatted(query, at.array(), ranges);
  }

  /** The runtime field is read from each document's source, which is most of the work. */
  private static String underRuntimeField(Town at) {
    return """
        {'runtime_mappings': {'n': {'type': 'long'}}, 'track_total_hits': true,
         'query': {'bool': {'filter': [%s, {'range': {'n': {'gte': 1000}}}]}},
         'aggs': {'cells': {'geotile_grid': {'field': 'location', 'precision': 5}},
          'rings': {'geo_distance': {'field': 'location', 'origin': %s, 'ranges': [{'to': 1e6}, {'from': 1e6}]}}}}
        """
        .formatted(RARE, at.array());
  }

  private static String shapes(String query, boolean other, int count, Supplier<String> shape) {
    return "{'size': 0, 'query': %s, 'aggs': {'shapes': {'filters': {'other_bucket': %s, 'filters': %s}}}}"
        .formatted(query, other, Stream.generate(shape).limit(count).toList());
  }

  private String circles(String query, boolean other, Random random) {
    return shapes(query, other, 50, () -> circle(anyPoint(random), "200km"));
  }

  private static String circle(Town at, String radius) {
    return "{'geo_distance': {'distance': '%s', 'location': %s}}".formatted(radius, at.object());
  }

  private static String box(double south, double north, double west, double east) {
    return "{'geo_bounding_box': {'location': {'bottom': %s, 'top': %s, 'left': %s, 'right': %s}}}"
        .formatted(south, north, west, east);
  }

  /** Returns nearly the whole world, and never the same box twice. */
  private static String world(Random random) {
    return box(
        random.nextDouble() - 85,
        85 - random.nextDouble(),
        random.nextDouble() - 180,
        180 - random.nextDouble());
  }

  private static String around(Town at, double height, double width) {
    return box(
        clamp(at.lat() - height / 2, 90),
        clamp(at.lat() + height / 2, 90),
        clamp(at.lon() - width / 2, 180),
        clamp(at.lon() + width / 2, 180));
  }

  /** Returns a wavy outline that is about 25 degrees across. */
  private static String polygon(Town at) {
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
}
