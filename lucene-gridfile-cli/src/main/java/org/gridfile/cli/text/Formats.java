// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Failure;

/** Names the formats that people may pass and that are not read. */
final class Formats {
  /** The bytes to look at. */
  static final int MAGIC_LENGTH = 32;

  private static final String CONVERT =
      "convert it to GeoJSON, as with 'ogr2ogr -f GeoJSON out.geojson FILE'";
  private static final String UNPACK = "unpack it, or pipe it in with - for the file";

  private record Format(Pattern start, String name, String remedy) {
    Format(String start, String name, String remedy) {
      this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
    }
  }

  private static final List<Format> BINARY =
      List.of(
          new Format("PK\\x03\\x04", "a zip archive or a workbook", "unpack it, or save it as CSV"),
          new Format("\\xD0\\xCF\\x11\\xE0", "an Excel workbook", "save it as CSV"),
          new Format("\\x00\\x00\\x27\\x0A\\x00{4}", "a shapefile", CONVERT),
          new Format("SQLite format 3\\x00", "a GeoPackage or SQLite database", CONVERT),
          new Format("PAR1[\\x00-\\x1F]", "Parquet", CONVERT),
          new Format("fgb.fgb", "FlatGeobuf", CONVERT),
          new Format(".{6}OSMHeader", "OpenStreetMap PBF", CONVERT),
          new Format("BZh\\d1AY", "bzip2 data", UNPACK),
          new Format("\\xFD7zXZ", "xz data", UNPACK),
          new Format("\\x28\\xB5\\x2F\\xFD", "Zstandard data", UNPACK),
          new Format("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK));

  private static final String XML_PROLOG = "\\s*+(?:<[?!][^>]*+>\\s*+){0,9}";
  private static final List<Format> TEXT =
      List.of(
          new Format(XML_PROLOG + "<gpx\\b", "GPX", CONVERT),
          new Format(XML_PROLOG + "<kml\\b", "KML", CONVERT),
          new Format(XML_PROLOG + "<osm\\b", "OpenStreetMap XML", CONVERT),
          new Format(
              "(?i)\\s*+<!doctype html|" + XML_PROLOG + "<html\\b",
              "an HTML page",
              "download the data itself"),
          new Format("\\s*+<\\?xml", "XML", CONVERT),
          new Format("\\s*+\\{\\s*+\"type\"\\s*+:\\s*+\"Topology\"", "TopoJSON", CONVERT));

  private Formats() {}

  static void checkBytes(byte[] start) {
    check(BINARY, new String(start, StandardCharsets.ISO_8859_1));
  }

  static void checkText(String head) {
    check(TEXT, head);
  }

  private static void check(List<Format> formats, String start) {
    for (Format format : formats) {
      if (format.start().matcher(start).lookingAt()) {
        throw new Failure(
            "this is " + format.name() + ", which gridfile does not read; " + format.remedy());
      }
    }
  }
}
