// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.lucene.util.IOConsumer;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.shape.Repair;
import org.gridfile.cli.shape.Ring;
import org.gridfile.cli.shape.ValidPolygon;
import org.gridfile.cli.text.TextInput;

/** Reads the polygons of a GeoJSON file or of a table with WKT, and says which it repairs. */
public final class ShapeFile {
  public static final String NO_POLYGON =
      "there is no Polygon or MultiPolygon, as GeoJSON or as WKT in a table";

  /** How far past the end of an axis a program's rounding may have put a vertex, in degrees. */
  private static final double ROUNDING = 1e-6;

  private static final String NOT_RINGS =
      "a polygon's coordinates must be rings of positions, each an array of two numbers";

  /** A feature, and the polygons among its geometry. */
  public record Feature(Json json, List<ValidPolygon> regions) {
    /** Returns its id and properties. */
    public Map<String, Cell> cells(Predicate<String> reserved) {
      return FeatureReader.cellsOf(json, reserved);
    }

    public Json geometry() {
      return FeatureReader.geometryOf(json);
    }
  }

  /** The features of a file, one at a time. */
  interface Source {
    /**
     * Returns the next feature as GeoJSON, or null at the end. Repairs are reported to {@code
     * faults}.
     */
    Json next(Consumer<String> faults) throws IOException;

    /** Says where in the file the last feature is. */
    String place();
  }

  private final PointType type;
  private final Source features;
  private final Consumer<String> notes;
  private final BadRow.Skipper badRows;

  /** What was repaired in the current feature. */
  private final List<String> faults = new ArrayList<>();

  private long repaired;
  private boolean warned;

  private ShapeFile(Source features, PointType type, InputOptions options, Consumer<String> notes) {
    this.features = features;
    this.type = type;
    this.notes = notes;
    badRows = new BadRow.Skipper(options.skipBadRows, notes);
  }

  /** Passes on each feature, with polygons or without, and returns whether any has some. */
  public static boolean read(
      Path file,
      PointType type,
      InputOptions options,
      Console console,
      IOConsumer<Feature> consumer)
      throws IOException {
    Consumer<String> notes = note -> console.warn(file + ": " + note);
    try (InputStream in = PointFile.stream(file, console)) {
      return PointFile.reading(
          file.toString(),
          () -> {
            TextInput text = new TextInput(in, options.encoding, notes);
            if (text.head().isBlank()) {
              throw new Failure("the file is empty");
            }
            Crs crs = new Crs(options.degrees || type != PointType.LATLON, notes);
            Source source =
                FeatureReader.isJson(text.head())
                    ? new GeoJsonShapes(new FeatureReader(text, crs), type)
                    : WktTable.open(text, options, crs, notes);
            if (source == null) {
              FeatureReader.checkNotBelowALine(text.head());
              return false;
            }
            return new ShapeFile(source, type, options, notes).read(consumer);
          });
    }
  }

  private boolean read(IOConsumer<Feature> consumer) throws IOException {
    boolean any = false;
    for (Feature feature; (feature = badRows.skipping(this::next)) != null; ) {
      any |= !feature.regions().isEmpty();
      consumer.accept(feature);
    }
    badRows.report();
    if (repaired > BadRow.Skipper.MAX_SHOWN) {
      notes.accept("repaired " + Console.count(repaired, "feature") + " in all");
    }
    return any;
  }

  private Feature next() throws IOException {
    faults.clear();
    Json feature = features.next(faults::add);
    if (feature == null) {
      return null;
    }
    List<ValidPolygon> regions = new ArrayList<>();
    try {
      for (Iterator<Json> parts = FeatureReader.parts(FeatureReader.geometryOf(feature)).iterator();
          parts.hasNext(); ) {
        add(parts.next(), regions);
      }
    } catch (IllegalArgumentException e) {
      throw new BadRow(features.place(), e.getMessage());
    }
    if (!faults.isEmpty() && ++repaired <= BadRow.Skipper.MAX_SHOWN) {
      String more =
          faults.size() > 1 ? ", with " + Console.count(faults.size() - 1, "other fault") : "";
      notes.accept(features.place() + ": " + faults.get(0) + "; repaired" + more);
    }
    return new Feature(feature, regions);
  }

  /** Exports often carry a label point or a boundary line beside the area, which is no error. */
  private void add(Json geometry, List<ValidPolygon> regions) throws IOException {
    String kind = geometry.get("type").text();
    Json coordinates = geometry.get("coordinates");
    if (kind.matches("(Multi)?(Point|LineString)")
        || (coordinates.isNull() && !kind.endsWith("Polygon"))) {
      return;
    }
    if (!kind.matches("(Multi)?Polygon")) {
      throw new IllegalArgumentException(
          "the geometry's type is " + Failure.quote(kind) + "; write Polygon or MultiPolygon");
    }
    if (coordinates.kind() != JsonToken.START_ARRAY) {
      throw new IllegalArgumentException(NOT_RINGS);
    }
    try (JsonParser parser = Json.FACTORY.createParser(coordinates.text())) {
      parser.nextToken();
      if (kind.equals("Polygon")) {
        addPolygon(parser, regions);
      }
      while (kind.equals("MultiPolygon") && nextArray(parser)) {
        addPolygon(parser, regions);
      }
    }
  }

  /** Enters the next item, or returns false at the end of the array. */
  private static boolean nextArray(JsonParser parser) throws IOException {
    if (parser.nextToken().isScalarValue() || parser.currentToken() == JsonToken.START_OBJECT) {
      throw new IllegalArgumentException(NOT_RINGS);
    }
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  private void addPolygon(JsonParser parser, List<ValidPolygon> regions) throws IOException {
    List<Ring> rings = new ArrayList<>();
    while (nextArray(parser)) {
      addRing(parser, rings);
    }
    if (!rings.isEmpty()) {
      regions.addAll(Repair.regions(rings, type == PointType.LATLON, faults::add));
    }
  }

  private void addRing(JsonParser parser, List<Ring> rings) throws IOException {
    Ring.Builder builder = new Ring.Builder();
    int across = type.horizontalDimension();
    while (nextArray(parser)) {
      builder.add(number(parser, across), number(parser, 1 - across));
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        parser.skipChildren();
      }
    }
    if (builder.isEmpty()) {
      return;
    }
    if (!builder.isClosed()) {
      faults.add("a ring does not end where it starts");
    }
    Ring ring = builder.build();
    if (type == PointType.LATLON) {
      warnOfLongEdge(ring);
    }
    rings.add(ring);
  }

  private double number(JsonParser parser, int dimension) throws IOException {
    if (!parser.nextToken().isScalarValue()) {
      throw new IllegalArgumentException(NOT_RINGS);
    }
    if (!parser.currentToken().isNumeric()) {
      throw new IllegalArgumentException(
          type.axisName(dimension) + " " + Failure.quote(parser.getText()) + " is not a number");
    }
    double value = Double.parseDouble(parser.getText());
    double past = Math.abs(value) - type.limit(dimension);
    if (type == PointType.LATLON && past > 0 && past <= ROUNDING) {
      return Math.copySign(type.limit(dimension), value);
    }
    boolean pastDateline = type == PointType.LATLON && dimension == 1 && past <= 360;
    return pastDateline ? value : type.checked(dimension, value, parser.getText());
  }

  /** An edge along a pole, or right round the world, is drawn so on purpose. */
  private void warnOfLongEdge(Ring ring) {
    for (int i = 0; i < ring.edges() && !warned; i++) {
      double length = Math.abs(ring.x(i + 1) - ring.x(i));
      if (length > 180 && length != 360 && Math.abs(ring.y(i) + ring.y(i + 1)) != 180) {
        warned = true;
        notes.accept(
            features.place()
                + ": the edge from longitude "
                + ring.x(i)
                + " to "
                + ring.x(i + 1)
                + " runs the long way round, as GeoJSON defines. To cross the dateline, go on past 180, as from 178"
                + " to 182. To go round a pole, run from -180 to 180 and return along latitude 90 or -90");
      }
    }
  }
}
