// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the lat and lon columns of a CSV file. */
public final class CsvPoints {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setHeader().setIgnoreHeaderCase(true).setTrim(true).get();

  private CsvPoints() {}

  public static Points read(Path file) throws IOException {
    DoubleStream.Builder coordinates = DoubleStream.builder();
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
        CSVParser rows = CSVParser.parse(in, StandardCharsets.UTF_8, FORMAT)) {
      Integer lat = rows.getHeaderMap().get("lat");
      Integer lon = rows.getHeaderMap().get("lon");
      if (lat == null || lon == null) {
        throw new IllegalArgumentException(
            file + " needs lat and lon columns, but has " + rows.getHeaderNames());
      }
      for (CSVRecord row : rows) {
        try {
          if (row.size() <= Math.max(lat, lon)) {
            throw new IllegalArgumentException("too few columns");
          }
          coordinates.add(PointType.LAT_LON.storedX(Double.parseDouble(row.get(lat))));
          coordinates.add(PointType.LAT_LON.storedY(Double.parseDouble(row.get(lon))));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException(
              file + ", line " + rows.getCurrentLineNumber() + ": " + e.getMessage(), e);
        }
      }
    }
    Points points = new Points(coordinates.build().toArray());
    if (points.size() < 1000) {
      throw new IllegalArgumentException(
          file + " has " + points.size() + " points; a race needs at least 1000");
    }
    return points;
  }
}
