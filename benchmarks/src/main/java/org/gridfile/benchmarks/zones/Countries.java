// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.lucene.geo.Polygon;

/** The polygons of each feature in a GeoJSON file, and their names. */
record Countries(List<String> names, List<Polygon[]> polygons) {
  static Countries read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(file + " is not a file");
    }
    List<String> names = new ArrayList<>();
    List<Polygon[]> polygons = new ArrayList<>();
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      for (JsonNode feature : new ObjectMapper().readTree(in).path("features")) {
        polygons.add(Polygon.fromGeoJSON(feature.path("geometry").toString()));
        names.add(feature.path("properties").path("name").asText("feature " + names.size()));
      }
    } catch (JsonProcessingException | ParseException e) {
      throw new IllegalArgumentException(
          file + ", feature " + names.size() + ": " + e.getMessage(), e);
    }
    if (polygons.isEmpty()) {
      throw new IllegalArgumentException(file + " has no features");
    }
    return new Countries(names, polygons);
  }
}
