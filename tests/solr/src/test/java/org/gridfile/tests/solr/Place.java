// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPInputStream;

/** A place from the GeoNames extract that the command ships. */
record Place(int number, String name, String country, double lat, double lon) {
  private static final Path EXTRACT =
      Path.of("../../lucene-gridfile-cli/src/main/resources/org/gridfile/cli/places.csv.gz");

  /** Returns every place, in a fixed random order. */
  static List<Place> all() throws IOException {
    List<String> lines;
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(new GZIPInputStream(Files.newInputStream(EXTRACT)), UTF_8))) {
      lines = new ArrayList<>(in.lines().skip(1).toList());
    }
    Collections.shuffle(lines, new Random(1));
    List<Place> places = new ArrayList<>();
    for (String line : lines) {
      // Only the name, which comes first, can hold a comma.
      List<String> cells = List.of(line.split(",", -1));
      int n = cells.size();
      places.add(
          new Place(
              places.size(),
              String.join(",", cells.subList(0, n - 3)).replace("\"", ""),
              cells.get(n - 3),
              Double.parseDouble(cells.get(n - 2)),
              Double.parseDouble(cells.get(n - 1))));
    }
    return places;
  }

  /** Returns some places, and after them all others near the dateline, where few are. */
  static List<Place> sample(int count) throws IOException {
    return all().stream()
        .filter(place -> place.number < count || Math.abs(place.lon) > 175)
        .toList();
  }

  String id() {
    return String.valueOf(number);
  }

  String latLon() {
    return lat + "," + lon;
  }

  Place movedTo(double newLat, double newLon) {
    return new Place(number, name, country, newLat, newLon);
  }

  Map<String, Object> document() {
    return Map.of(
        "id", id(),
        "name", name,
        "country", country,
        "rank", number,
        "location", latLon(),
        "stops", List.of(latLon(), -lat + "," + -lon),
        "points_only", latLon(),
        "values_only", latLon(),
        "xy", lon + "," + lat);
  }
}
