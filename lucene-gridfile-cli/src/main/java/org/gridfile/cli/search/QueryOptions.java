// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Numbers;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.ShapeFile;
import org.gridfile.cli.shape.ValidPolygon;
import org.gridfile.core.internal.Box;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which points to find. A null is an option that was not given. */
public final class QueryOptions {
  @Option(
      names = "--lat",
      paramLabel = "A..B",
      description = "Latitudes, both ends included. A.. and ..B are open; A alone fixes the axis.")
  String lat;

  @Option(
      names = "--lon",
      paramLabel = "C..D",
      description = "Longitudes, from west to east. C above D crosses the dateline.")
  String lon;

  @Option(names = "--x", paramLabel = "A..B", description = "The range of x, on a plane.")
  public String x;

  @Option(names = "--y", paramLabel = "C..D", description = "The range of y, on a plane.")
  public String y;

  @Option(
      names = "--near",
      paramLabel = "LAT,LON",
      description = "The centre for --radius and --nearest; X,Y on a plane.")
  String near;

  @Option(names = "--radius", paramLabel = "DISTANCE", description = Radius.HELP)
  String radius;

  @Option(
      names = "--nearest",
      paramLabel = "N",
      description = "The N nearest of the points that match the other options.")
  Integer nearest;

  @Option(
      names = "--within",
      paramLabel = "FILE",
      description = "The polygons of a GeoJSON file, or of a CSV with a WKT column.")
  Path within;

  @Option(
      names = "--degrees",
      description = "The polygons are in degrees, whatever their crs says.")
  boolean degrees;

  @Mixin FieldOptions field;

  /** Returns the field that the user named, or null. */
  public String field() {
    return field.name;
  }

  public Selection select(OpenIndex index, Console console) throws IOException {
    PointType type = field.type(index, x != null || y != null);
    String name = index.field().name;
    checkCombination(type);
    List<Shape> shapes = new ArrayList<>();
    if (lat != null || lon != null || x != null || y != null) {
      shapes.add(Shape.box(type, name, box(type)));
    }
    Place centre = near == null ? null : centre(type);
    if (radius != null) {
      shapes.add(Shape.circle(type, name, centre, Radius.parse(radius, type)));
    }
    if (within != null) {
      List<ValidPolygon> regions = new ArrayList<>();
      if (!ShapeFile.read(
          within,
          type,
          InputOptions.withDegrees(degrees),
          console,
          feature -> regions.addAll(feature.regions()))) {
        throw new Failure(within + ": " + ShapeFile.NO_POLYGON);
      }
      shapes.add(Shape.polygons(type, name, regions));
    }
    return new Selection(
        index.searcher(), type, name, shapes, centre, nearest == null ? 0 : nearest);
  }

  private void checkCombination(PointType type) {
    if (type == PointType.LATLON && (x != null || y != null)) {
      throw Failure.usage("the points are geographic; use --lat and --lon");
    }
    if (type != PointType.LATLON && (lat != null || lon != null)) {
      throw Failure.usage("the points are planar; use --x and --y");
    }
    if (near == null && (radius != null || nearest != null)) {
      throw Failure.usage("--radius and --nearest need a centre, such as --near=47.37,8.54");
    }
    if (near != null && radius == null && nearest == null) {
      throw Failure.usage("--near needs --radius or --nearest");
    }
    if (nearest != null && nearest < 1) {
      throw Failure.usage("--nearest is " + nearest + ", but must be at least 1");
    }
    if ((near != null || within != null) && type != PointType.LATLON && type != PointType.XY) {
      throw Failure.usage("--near and --within need latlon or xy points, not " + type);
    }
  }

  private record Range(long min, long max) {}

  private Box box(PointType type) {
    Box all = type.everywhere();
    Range first = range(type, 0, lat != null ? lat : x, new Range(all.minX(), all.maxX()));
    Range second = range(type, 1, lon != null ? lon : y, new Range(all.minY(), all.maxY()));
    return new Box(first.min(), first.max(), second.min(), second.max());
  }

  private static Range range(PointType type, int dimension, String typed, Range all) {
    if (typed == null) {
      return all;
    }
    String option = "--" + type.shortName(dimension);
    int dots = typed.indexOf("..");
    if (dots < 0) {
      long key = key(type, dimension, option, typed);
      return new Range(key, key);
    }
    if (typed.contains("...")) {
      throw Failure.usage(
          option + ": " + Failure.quote(typed) + " has three dots; write a range as 0.5..1.5");
    }
    String from = typed.substring(0, dots).strip();
    String to = typed.substring(dots + 2).strip();
    long min = from.isEmpty() ? all.min() : key(type, dimension, option, from);
    long max = to.isEmpty() ? all.max() : key(type, dimension, option, to);
    if (from.isEmpty() || to.isEmpty()) {
      return new Range(min, max);
    }
    if (new BigDecimal(from).compareTo(new BigDecimal(to)) <= 0) {
      // 0..-0 is in order, though its keys are not.
      return new Range(Math.min(min, max), Math.max(min, max));
    }
    if (type != PointType.LATLON || dimension == 0) {
      throw Failure.usage(option + ": " + from + " is above " + to + "; write " + to + ".." + from);
    }
    return min == max ? all : new Range(min, max);
  }

  private static long key(PointType type, int dimension, String option, String typed) {
    if (!Numbers.isDecimal(typed.strip())) {
      throw Failure.usage(
          option
              + ": "
              + Failure.quote(typed)
              + " is not a number; write a value as 47.5"
              + (option.equals("--near") ? "" : ", or a range as 45.8..47.8"));
    }
    try {
      return type.key(dimension, typed.strip());
    } catch (IllegalArgumentException e) {
      throw Failure.usage(option + ": " + e.getMessage());
    }
  }

  private Place centre(PointType type) {
    String[] parts = near.split(",", -1);
    if (parts.length != 2) {
      throw Failure.usage(
          "--near: " + Failure.quote(near) + " is not two numbers, such as 47.37,8.54");
    }
    for (int dimension = 0; dimension < 2; dimension++) {
      key(type, dimension, "--near", parts[dimension]);
    }
    return Place.of(type, Double.parseDouble(parts[0]), Double.parseDouble(parts[1]));
  }
}
