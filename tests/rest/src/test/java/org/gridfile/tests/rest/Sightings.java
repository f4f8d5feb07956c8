// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Made-up documents near real places, with all that the searches of {@link RandomSearches} name.
 */
final class Sightings {
  /**
   * {@code location} has at most one point, and {@code several} up to three. Only documents that
   * are meant to fail have a {@code note}, or a second location. {@code single} is the first
   * location even in those.
   */
  static final String MAPPING =
      """
      {'properties': {
        'n': {'type': 'integer'}, 'kind': {'type': 'keyword'}, 'half': {'type': 'keyword'},
        'name': {'type': 'text'}, 'location': {'type': 'geo_point'}, 'several': {'type': 'geo_point'},
        'note': {'type': 'text', 'analyzer': 'keyword'}, 'tags': {'type': 'keyword'},
        'speed': {'type': 'double'}, 'load': {'type': 'float'}, 'when': {'type': 'date'},
        'single': {'type': 'geo_point'}, 'where': {'type': 'alias', 'path': 'location'},
        'unindexed': {'type': 'geo_point', 'index': false}}}
      """;

  /** The ends of both axes, and edges of cells. */
  static final List<String> EDGES =
      List.of(
          "90,180",
          "-90,-180",
          "0,180",
          "0,-180",
          "0,0",
          "-0.00000001,-0.00000001",
          "45,90",
          "-45,-90",
          "85.0511287798066,10",
          "-85.0511287798066,10",
          "66.51326044311186,45",
          "89.9999999,0",
          "-89.9999999,0");

  private final List<Place> places;
  private final Random random;

  Sightings(List<Place> places, long seed) {
    this.places = places;
    random = new Random(seed);
  }

  static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  /** Returns the bulk actions that index, or replace, the documents with these numbers. */
  CharSequence index(IntStream numbers, Consumer<ObjectNode> extra) {
    StringBuilder lines = new StringBuilder();
    numbers.forEach(
        n -> {
          ObjectNode document = document(n);
          extra.accept(document);
          lines.append(Place.action("index", n)).append(document).append('\n');
        });
    return lines;
  }

  static CharSequence delete(IntStream numbers) {
    return numbers.mapToObj(n -> Place.action("delete", n)).collect(Collectors.joining());
  }

  private ObjectNode document(int n) {
    Place place = places.get(random.nextInt(places.size()));
    ObjectNode document = Rest.JSON.createObjectNode().put("n", n).put("name", place.name());
    document.put("kind", "k" + random.nextInt(10)).put("half", "h" + random.nextInt(2));
    if (random.nextInt(20) > 0) {
      document.put("location", near(place)).put("unindexed", near(place));
      document.set("single", document.get("location"));
    }
    // A document has none of these or several. They are eighths, whose sum is exact in any order.
    for (int i = 0; i < Math.floorMod(n, 7) % 3; i++) {
      document.withArray("speed").add((n * 31 + i) % 999 / 8.0 - 20);
      document.withArray("tags").add("t" + Math.floorMod(n * n + i, 23));
    }
    document.put("load", n % 50 / 8.0).put("when", 1_000_000_000L + 1000L * n);
    ArrayNode several = document.putArray("several");
    for (int i = random.nextInt(4); i > 0; i--) {
      several.add(near(random.nextBoolean() ? place : places.get(random.nextInt(places.size()))));
    }
    return document;
  }

  /** Returns a point at or near the place, or now and then on an edge. */
  String near(Place place) {
    if (random.nextInt(100) == 0) {
      return EDGES.get(random.nextInt(EDGES.size()));
    }
    double spread = random.nextBoolean() ? 0 : 0.3;
    return clamp(place.lat() + spread * random.nextGaussian(), 90)
        + ","
        + clamp(place.lon() + spread * random.nextGaussian(), 180);
  }
}
