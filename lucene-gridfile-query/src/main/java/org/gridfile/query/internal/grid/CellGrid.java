// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.XYEncodingUtils;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellLayout;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.area.XYKeys;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.PointEstimate;

/**
 * Cells between the lines of two scales: one panel, or more across the dateline. The cells are
 * numbered row by row within a window of the scales' intervals that holds all panels.
 *
 * @param wrapY a mask that takes an interval of Y round the globe, or all ones
 */
public record CellGrid(
    List<Panel> panels, int firstX, int intervalsX, int firstY, int intervalsY, int wrapY)
    implements CellLayout.Lasting {

  /** Returns all intervals of some panels' scales, which have so many each. */
  private static CellGrid whole(List<Panel> panels, int intervalsX, int intervalsY) {
    return new CellGrid(panels, 0, intervalsX, 0, intervalsY, -1);
  }

  /** Returns the narrowest window on panels whose columns, a power of two, go round the globe. */
  public static CellGrid around(List<Panel> panels, int columns) {
    int fromX = Integer.MAX_VALUE;
    int toX = 0;
    int fromY = 0;
    int width = columns + 1;
    List<Panel.Span> spans = new ArrayList<>(panels.size());
    panels.forEach(panel -> spans.add(panel.span(panel.bounds())));
    for (Panel.Span first : spans) {
      fromX = Math.min(fromX, first.fromX());
      toX = Math.max(toX, first.toX());
      int needed = 0;
      for (Panel.Span span : spans) {
        int offset = (span.fromY() - first.fromY()) & (columns - 1);
        needed = Math.max(needed, Math.min(columns, offset + span.toY() - span.fromY() + 1));
      }
      if (needed < width) {
        width = needed;
        fromY = first.fromY();
      }
    }
    return panels.isEmpty()
        ? whole(panels, 1, 1)
        : new CellGrid(panels, fromX, toX - fromX + 1, fromY, width, columns - 1);
  }

  /** Returns the cells of a heat map on the globe. X is the latitude. */
  public static CellGrid onGlobe(
      double minLat, double maxLat, double minLon, double maxLon, int rows, int columns) {
    List<Box> boxes = LatLonKeys.orderedBoxes(minLat, maxLat, minLon, maxLon);
    Scale latitudes = ListedScale.even(minLat, maxLat, rows, CellGrid::firstLatitudeKey);
    List<Panel> panels = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      // Across the dateline, each side sees the same columns run on past its end of the world.
      double west = boxes.size() == 2 && i == 0 ? minLon - 360 : minLon;
      double east = i == 1 ? maxLon + 360 : maxLon;
      if (!boxes.get(i).isEmpty()) {
        Scale longitudes = ListedScale.even(west, east, columns, CellGrid::firstLongitudeKey);
        panels.add(new Panel(boxes.get(i), latitudes, longitudes));
      }
    }
    return whole(panels, rows, columns);
  }

  /** Lucene would round a line beyond the last stored value down, onto that value's points. */
  private static long firstLatitudeKey(double latitude) {
    return latitude > GeoEncodingUtils.decodeLatitude(Integer.MAX_VALUE)
        ? Long.MAX_VALUE
        : GeoEncodingUtils.encodeLatitudeCeil(latitude);
  }

  private static long firstLongitudeKey(double longitude) {
    return longitude > GeoEncodingUtils.decodeLongitude(Integer.MAX_VALUE)
        ? Long.MAX_VALUE
        : GeoEncodingUtils.encodeLongitudeCeil(Math.max(-180, longitude));
  }

  /** Returns the cells of a heat map on the plane. */
  public static CellGrid onPlane(
      float minX, float maxX, float minY, float maxY, int rows, int columns) {
    Box bounds = XYKeys.box(minX, maxX, minY, maxY);
    for (float bound : new float[] {minX, maxX, minY, maxY}) {
      if (Float.isInfinite(bound)) {
        throw new IllegalArgumentException(
            "a bound is " + bound + "; a heat map needs finite ones");
      }
    }
    Scale scaleX = ListedScale.even(minX, maxX, columns, CellGrid::firstFloatKey);
    Scale scaleY = ListedScale.even(minY, maxY, rows, CellGrid::firstFloatKey);
    return whole(List.of(new Panel(bounds, scaleX, scaleY)), columns, rows);
  }

  private static long firstFloatKey(double value) {
    float nearest = (float) value;
    float above = nearest < value ? Math.nextUp(nearest) : nearest;
    return XYEncodingUtils.encode(above == 0 ? -0.0f : above);
  }

  /** Returns the same numbering for only those parts of its panels that are in some boxes. */
  CellGrid only(List<Box> boxes) {
    List<Panel> parts = new ArrayList<>();
    for (Panel panel : panels) {
      for (Box box : boxes) {
        if (box.intersects(panel.bounds())) {
          parts.add(new Panel(box.intersection(panel.bounds()), panel.scaleX(), panel.scaleY()));
        }
      }
    }
    return new CellGrid(parts, firstX, intervalsX, firstY, intervalsY, wrapY);
  }

  /** Returns the number of the cell in an interval of each scale. */
  public long cell(int x, int y) {
    return (long) (x - firstX) * intervalsY + ((y - firstY) & wrapY);
  }

  /** Returns a cell's interval of X. */
  public int x(long cell) {
    return (int) (cell / intervalsY) + firstX;
  }

  /** Returns a cell's interval of Y. */
  public int y(long cell) {
    return ((int) (cell % intervalsY) + firstY) & wrapY;
  }

  @Override
  public long cells() {
    return (long) intervalsX * intervalsY;
  }

  @Override
  public Box bounds() {
    Box bounds = Box.EMPTY;
    for (Panel panel : panels) {
      bounds = bounds.union(panel.bounds());
    }
    return bounds;
  }

  @Override
  public boolean isGrid() {
    return true;
  }

  @Override
  public boolean keepsOrder() {
    return panels.size() == 1;
  }

  @Override
  public double estimate(LeafPoints points) throws IOException {
    return PointEstimate.of(points, panels, Panel::bounds);
  }

  @Override
  public Cutter cutter(CellSink sink) {
    return new GridCutter(this, panels, sink);
  }

  @Override
  public CellGrid within(Box box) {
    for (Panel panel : panels) {
      if (panel.bounds().contains(box)) {
        Panel.Span span = panel.span(box);
        List<Panel> part = List.of(new Panel(box, panel.scaleX(), panel.scaleY()));
        return new CellGrid(part, span.fromX(), span.rows(), span.fromY(), span.columns(), -1);
      }
    }
    return null;
  }

  /** The lines of a heat map move with its box. */
  @Override
  public Object identity() {
    Panel first = panels.get(0);
    return first.scaleX() instanceof ListedScale ? null : List.of(first.scaleX(), first.scaleY());
  }

  @Override
  public long keyOf(long cell) {
    return (long) x(cell) << Integer.SIZE | y(cell);
  }

  @Override
  public void cellsOf(long[] keys, long[] cells) {
    for (int i = 0; i < keys.length; i++) {
      cells[i] = cell((int) (keys[i] >>> Integer.SIZE), (int) keys[i]);
    }
  }
}
