// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.read.InputOptions;
import org.gridfile.cli.read.PointFile;
import org.gridfile.cli.read.ShapeFile;
import org.gridfile.cli.shape.ValidPolygon;
import org.gridfile.query.Zones;

/**
 * The zones of a join, in their file's order: the polygons of features, or circles round points.
 */
public final class ZoneFile implements Closeable {
  private final PointType type;
  private final RowSpool rows;
  private final List<LatLonGeometry[]> onSphere = new ArrayList<>();
  private final List<XYGeometry[]> onPlane = new ArrayList<>();

  /** The row of each zone that has an area. */
  private int[] rowOfArea = new int[0];

  private int areas;
  private int size;
  private Layout layout;

  public ZoneFile(PointType type) throws IOException {
    if (type != PointType.LATLON && type != PointType.XY) {
      throw Failure.usage("a join needs latlon or xy points, not " + type);
    }
    this.type = type;
    rows = new RowSpool(true);
  }

  public void readPolygons(Path file, InputOptions options, boolean keepGeometry, Console console)
      throws IOException {
    layout = new Layout(type, null, null);
    layout.markAsFeatures();
    boolean any =
        ShapeFile.read(
            file,
            type,
            options,
            console,
            feature -> {
              Map<String, Cell> row = feature.cells(Layout.GEOMETRY::equals);
              row.keySet().forEach(layout::add);
              if (keepGeometry) {
                row.put(Layout.GEOMETRY, feature.geometry().toCell());
              }
              addArea(feature.regions());
              rows.put(size++, row);
              console.progress(Console.count(size, "zone") + " read");
            });
    if (!any) {
      throw new Failure(
          file + ": " + ShapeFile.NO_POLYGON + "; if the file holds points, pass --radius");
    }
    if (areas < size) {
      console.warn(
          file + ": no polygon, and so no point, is in " + Console.count(size - areas, "feature"));
    }
  }

  private void addArea(List<ValidPolygon> regions) {
    if (regions.isEmpty()) {
      return;
    }
    if (type == PointType.LATLON) {
      onSphere.add(regions.stream().flatMap(ValidPolygon::onSphere).toArray(LatLonGeometry[]::new));
    } else {
      onPlane.add(regions.stream().flatMap(ValidPolygon::onPlane).toArray(XYGeometry[]::new));
    }
    markArea();
  }

  public void readCircles(PointFile points, double radius) throws IOException {
    layout = points.layout();
    points.forEach(
        row -> {
          if (type == PointType.LATLON) {
            onSphere.add(new LatLonGeometry[] {new Circle(row.first(), row.second(), radius)});
          } else {
            onPlane.add(
                new XYGeometry[] {
                  Shape.circleOnPlane(new Place(row.first(), row.second()), radius)
                });
          }
          markArea();
          row.cells().keySet().forEach(layout::add);
          rows.put(size++, row.cells());
        });
  }

  private void markArea() {
    rowOfArea = ArrayUtil.grow(rowOfArea, areas + 1);
    rowOfArea[areas++] = size;
  }

  /** Prepares the areas, which are numbered without the features that have none. */
  Zones prepare() {
    try {
      return type == PointType.LATLON ? Zones.latLon(onSphere) : Zones.xy(onPlane);
    } catch (IllegalArgumentException e) {
      throw new Failure(e.getMessage());
    }
  }

  int rowOf(int area) {
    return rowOfArea[area];
  }

  int size() {
    return size;
  }

  Layout layout() {
    return layout;
  }

  Map<String, Cell> row(int number) throws IOException {
    return rows.get(number);
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
