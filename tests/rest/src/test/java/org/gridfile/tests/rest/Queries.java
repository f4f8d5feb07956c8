// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Queries and aggregations on the field {@code location}, as JSON. */
final class Queries {
  static final String CENTROID = "{'centre': {'geo_centroid': {'field': 'location'}}}";

  private Queries() {}

  static String box(double south, double north, double west, double east) {
    return "{'geo_bounding_box': {'location': {'bottom': %s, 'top': %s, 'left': %s, 'right': %s}}}"
        .formatted(south, north, west, east);
  }

  static String distance(double lat, double lon, String radius) {
    return "{'geo_distance': {'distance': '%s', 'location': {'lat': %s, 'lon': %s}}}"
        .formatted(radius, lat, lon);
  }

  /** Returns a query for a wavy disc at a random place, of at most {@code radius} degrees. */
  static String polygon(int vertices, double radius, Random random) {
    double lat = random.nextDouble(radius - 85, 85 - radius);
    double lon = random.nextDouble(radius - 179, 179 - radius);
    int waves = random.nextInt(3, 20);
    StringBuilder ring = new StringBuilder();
    for (int i = 0; i <= vertices; i++) {
      double angle = 2 * Math.PI * (i % vertices) / vertices;
      double reach = radius * (0.9 + 0.1 * Math.sin(waves * angle));
      ring.append(i == 0 ? "[" : ",[").append((float) (lon + reach * Math.cos(angle)));
      ring.append(',').append((float) (lat + reach * Math.sin(angle))).append(']');
    }
    return "{'geo_shape': {'location': {'shape': {'type': 'polygon', 'coordinates': [[%s]]}}}}"
        .formatted(ring);
  }

  static String tiles(int zoom) {
    return grid("geotile_grid", zoom, 10_000, "{}");
  }

  static String grid(String type, int precision, int size, String children) {
    return "{'%s': {'field': 'location', 'precision': %d, 'size': %d}, 'aggs': %s}"
        .formatted(type, precision, size, children);
  }

  /** Returns rings at even steps out to 15,000 km. They overlap if wider than one step. */
  static String rings(int count, double widthInSteps) {
    double step = 15_000.0 / count;
    List<String> ranges =
        IntStream.range(0, count)
            .mapToObj(i -> "{'from': %s, 'to': %s}".formatted(i * step, (i + widthInSteps) * step))
            .toList();
    return "{'geo_distance': {'field': 'location', 'origin': '47,8', 'unit': 'km', 'ranges': %s}}"
        .formatted(ranges);
  }

  /** Returns the body of a request for one aggregation and no hits. */
  static String aggregate(String query, String aggregation) {
    return "{'size': 0, 'query': " + query + ", 'aggs': {'a': " + aggregation + "}}";
  }

  static String filtered(String query, String filter) {
    return "{'bool': {'must': " + query + ", 'filter': " + filter + "}}";
  }

  static String onGrid(String query) {
    return "{'gridfile': {'query': " + query + "}}";
  }

  static String match(String parameters) {
    return "{'gridfile_match': {" + parameters + "}}";
  }

  /** Returns the body of a request that has just a query. */
  static String body(String query) {
    return "{'query': " + query + "}";
  }

  /** Returns the first page of a {@code composite} of tiles. */
  static String page(int zoom, int size, String children) {
    return "{'composite': {'size': %d, 'sources': [{'tile': {'geotile_grid': {'field': 'location', 'precision': %d}}}]}, 'aggs': %s}"
        .formatted(size, zoom, children);
  }
}
