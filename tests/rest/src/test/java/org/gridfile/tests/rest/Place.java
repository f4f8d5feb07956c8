// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** A place from the command's GeoNames extract. Its number is its document's ID. */
record Place(int n, String name, double lat, double lon) {
  /** Reads at most {@code limit} places, spread evenly over the file. */
  static List<Place> sample(int limit) throws IOException {
    List<String> rows;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Path.of(System.getProperty("places.file"))))) {
      rows = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
    }
    List<Place> places = new ArrayList<>();
    int count = Math.min(limit, rows.size());
    for (int n = 0; n < count; n++) {
      // name,country,lat,lon; a name that holds a comma is cut there, which does no harm.
      String[] cells = rows.get((int) ((long) n * rows.size() / count)).split(",", -1);
      double lat = Double.parseDouble(cells[cells.length - 2]);
      places.add(new Place(n, cells[0], lat, Double.parseDouble(cells[cells.length - 1])));
    }
    return places;
  }

  /** Returns the first line of a bulk action. */
  static String action(String verb, int id) {
    return "{\"" + verb + "\": {\"_id\": \"" + id + "\"}}\n";
  }

  String indexAction() {
    return action("index", n)
        + Rest.JSON
            .createObjectNode()
            .put("n", n)
            .put("name", name)
            .put("location", lat + "," + lon)
        + "\n";
  }
}
