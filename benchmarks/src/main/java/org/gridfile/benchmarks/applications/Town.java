// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.gridfile.cli.Main;

/** A place from the command's GeoNames extract, or a point near one. */
record Town(String name, double lat, double lon) {
  /** Returns all of them, shuffled alike each time. Names lose what JSON would have to escape. */
  static List<Town> all() throws IOException {
    List<Town> towns = new ArrayList<>();
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (InputStream in = new GZIPInputStream(Main.class.getResourceAsStream("places.csv.gz"));
        CSVParser rows = CSVParser.parse(in, StandardCharsets.UTF_8, format)) {
      rows.forEach(
          row ->
              towns.add(
                  new Town(
                      row.get("name").replaceAll("['\"\\\\]", ""),
                      Double.parseDouble(row.get("lat")),
                      Double.parseDouble(row.get("lon")))));
    }
    Collections.shuffle(towns, new Random(1));
    return towns;
  }

  /** Returns a point around this one, with a normal spread of so many degrees. */
  Town near(double degrees, Random random) {
    return at(lat + degrees * random.nextGaussian(), lon + degrees * random.nextGaussian());
  }

  /** Returns a point of this town, on the globe and to six decimals. */
  Town at(double newLat, double newLon) {
    return new Town(name, rounded(clamp(newLat, 90)), rounded(clamp(newLon, 180)));
  }

  static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  static double rounded(double degrees) {
    return Math.rint(degrees * 1e6) / 1e6;
  }

  /** Returns the point as a JSON array. */
  String array() {
    return "[" + lon + "," + lat + "]";
  }

  /** Returns the point as an object, for a search. */
  String object() {
    return "{'lat': " + lat + ", 'lon': " + lon + "}";
  }
}
