// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.PointType;
import picocli.CommandLine.Option;

/** The options that say how to read a file of points. A null is an option that was not given. */
public final class InputOptions {
  @Option(
      names = {"--lat-column", "--lat"},
      paramLabel = "NAME",
      description = "The column of latitudes (default: lat or latitude).")
  String latColumn;

  @Option(
      names = {"--lon-column", "--lon"},
      paramLabel = "NAME",
      description = "The column of longitudes (default: lon, lng, long or longitude).")
  String lonColumn;

  @Option(
      names = "--point-column",
      paramLabel = "NAME",
      description = "A column with both coordinates, such as POINT (8.5 47.4).")
  String pointColumn;

  @Option(
      names = "--point-order",
      paramLabel = "latlon|lonlat",
      description = "Which comes first in a point such as (47.4, 8.5).")
  PointCell.Order pointOrder;

  @Option(names = "--lon-360", description = "Longitudes may run from 0 to 360.")
  boolean lon360;

  @Option(
      names = "--degrees",
      description = "The coordinates are plain signed degrees, whatever a header or a crs says.")
  boolean degrees;

  @Option(names = "--planar", description = "The points are x and y on a plane.")
  boolean planar;

  @Option(
      names = {"--x-column", "--x"},
      paramLabel = "NAME",
      description = "The column of x (default: x or easting). Implies --planar.")
  String xColumn;

  @Option(
      names = {"--y-column", "--y"},
      paramLabel = "NAME",
      description = "The column of y (default: y or northing). Implies --planar.")
  String yColumn;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The names of all columns, for a file with no header.")
  public List<String> columns;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "What separates fields (default: comma, semicolon, tab or |).")
  String delimiter;

  @Option(names = "--no-quotes", description = "A double quote is ordinary text.")
  boolean noQuotes;

  @Option(
      names = "--lenient",
      description =
          "Allow spare delimiters in just some rows, and cells that look like several rows.")
  boolean lenient;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Settles what a planar 1,234 or 1.234 means.")
  Coordinates.DecimalMark decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1251 (default: UTF-8, UTF-16 or Windows-1252).")
  Charset encoding;

  @Option(
      names = "--skip-bad-rows",
      description = "Count and leave out bad rows, instead of stopping at the first.")
  boolean skipBadRows;

  /** Returns the options of a command that has only {@code --degrees}. */
  public static InputOptions withDegrees(boolean degrees) {
    InputOptions options = new InputOptions();
    options.degrees = degrees;
    return options;
  }

  /** Reads the file as planar if the points that it will meet are. */
  public void matchType(PointType wanted) {
    planar |= wanted == PointType.XY;
    if (type() != wanted) {
      throw Failure.usage(
          "the index holds " + wanted + " points, but the options are for " + type());
    }
  }

  PointType type() {
    boolean isPlanar = planar || xColumn != null || yColumn != null;
    if (isPlanar && (latColumn != null || lonColumn != null)) {
      throw Failure.usage("name either latitude and longitude columns or planar ones, not both");
    }
    if (pointColumn != null
        && Stream.of(latColumn, lonColumn, xColumn, yColumn).anyMatch(column -> column != null)) {
      throw Failure.usage("name either --point-column or a column for each coordinate, not both");
    }
    return isPlanar ? PointType.XY : PointType.LATLON;
  }

  /** Returns the column that the user named for a dimension, or null. */
  public String column(int dimension) {
    if (type() == PointType.LATLON) {
      return dimension == 0 ? latColumn : lonColumn;
    }
    return dimension == 0 ? xColumn : yColumn;
  }

  boolean namesColumns() {
    return pointColumn != null || column(0) != null || column(1) != null;
  }

  /** Returns the characters that may separate fields. */
  String delimiters() {
    if (delimiter == null) {
      return ",;\t|";
    }
    if (delimiter.equals("tab") || delimiter.equals("\\t")) {
      return "\t";
    }
    if (delimiter.length() != 1 || "\"\r\n".contains(delimiter)) {
      throw Failure.usage(
          "--delimiter is "
              + Failure.quote(delimiter)
              + "; give \"tab\", or one character that is no quote or line break");
    }
    return delimiter;
  }
}
