// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A configset. The stock one and the grid one differ only in these classes and options. */
record Config(String codec, String options, String location, String xy) {
  static final Config STOCK =
      new Config(
          "solr.SchemaCodecFactory",
          "",
          "solr.LatLonPointSpatialField",
          "class=\"solr.PointType\" subFieldSuffix=\"_f\"");

  static final Config GRID =
      new Config(
          "org.gridfile.solr.GridFileCodecFactory",
          "",
          "org.gridfile.solr.GridLatLonPointField",
          "class=\"org.gridfile.solr.GridXYPointField\"");

  /** Our field type and components, on Solr's own BKD trees. */
  static final Config SEARCH_ONLY = new Config(STOCK.codec, "", GRID.location, STOCK.xy);

  private static final String COMPONENTS =
      """
      <searchComponent name="query" class="org.gridfile.solr.GridQueryComponent"/>
      <searchComponent name="facet" class="org.gridfile.solr.GridFacetComponent"/>
      <searchComponent name="facet_module" class="org.gridfile.solr.GridFacetModule"/>
      """;

  Config withOptions(String xml) {
    return new Config(codec, xml, location, xy);
  }

  private boolean isStock() {
    return location.equals(STOCK.location);
  }

  String solrConfig() throws IOException {
    return resource("solrconfig.xml")
        .replace("@CODEC@", codec)
        .replace("@OPTIONS@", options)
        .replace("@COMPONENTS@", isStock() ? "" : COMPONENTS);
  }

  private Map<String, String> files() throws IOException {
    String schema =
        resource("managed-schema.xml")
            .replace("@LOCATION@", location)
            .replace("@XY@", xy)
            .replace("@HEAT@", isStock() ? "solr.SpatialRecursivePrefixTreeFieldType" : location);
    return Map.of("solrconfig.xml", solrConfig(), "managed-schema.xml", schema);
  }

  void writeTo(Path directory) throws IOException {
    Files.createDirectories(directory);
    for (Map.Entry<String, String> file : files().entrySet()) {
      Files.writeString(directory.resolve(file.getKey()), file.getValue());
    }
  }

  byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> file : files().entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static String resource(String name) throws IOException {
    try (InputStream in = Config.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
