// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import static org.gridfile.benchmarks.applications.Town.clamp;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;

/** Real outlines, as {@code geo_shape} queries. */
final class Countries {
  /** The most vertices first. */
  private final List<JsonNode> outlines;

  /** Reads gzipped GeoJSON, and keeps the features whose query a host accepts. */
  Countries(Path file, Predicate<String> accepted) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      List<JsonNode> all = Admin.JSON.readTree(in).findValues("geometry");
      outlines =
          all.stream()
              .filter(outline -> accepted.test(query(outline, 0)))
              .sorted(Comparator.comparingInt(outline -> -vertices(outline.get("coordinates"))))
              .toList();
      System.err.printf("The host accepts %d of %d countries.%n", outlines.size(), all.size());
    }
  }

  private static int vertices(JsonNode coordinates) {
    return coordinates.get(0).isNumber()
        ? 1
        : coordinates.valueStream().mapToInt(Countries::vertices).sum();
  }

  String any(Random random) {
    return ofTheLargest(outlines.size(), random);
  }

  String ofTheLargest(int count, Random random) {
    return query(
        outlines.get(random.nextInt(Math.min(count, outlines.size()))), random.nextInt(1000));
  }

  /** Moves the outline north, so that the query cache does not know it. */
  private static String query(JsonNode outline, int microdegrees) {
    return "{'geo_shape': {'location': {'shape': {'type': %s, 'coordinates': %s}}}}"
        .formatted(outline.get("type"), moved(outline.get("coordinates"), microdegrees));
  }

  private static String moved(JsonNode coordinates, int microdegrees) {
    if (coordinates.get(0).isNumber()) {
      double lon = Math.rint(coordinates.get(0).asDouble() * 1e6) / 1e6;
      double lat = (Math.rint(coordinates.get(1).asDouble() * 1e6) + microdegrees) / 1e6;
      return "[" + lon + "," + clamp(lat, 90) + "]";
    }
    return coordinates
        .valueStream()
        .map(part -> moved(part, microdegrees))
        .collect(Collectors.joining(",", "[", "]"));
  }
}
