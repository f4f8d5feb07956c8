// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitudeCeil;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitudeCeil;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.XYEncodingUtils;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.area.XYKeys;

/** A box of keys and the raster over it. A heat map has one, or two across the dateline. */
public record HeatMapPanel(Box bounds, HeatMapScale scaleX, HeatMapScale scaleY) {
  /** The raster cells that a box touches, as inclusive intervals of each scale. */
  record Span(int fromX, int toX, int fromY, int toY) {
    int cells() {
      return (toX - fromX + 1) * (toY - fromY + 1);
    }
  }

  public static List<HeatMapPanel> onGlobe(
      double minLat, double maxLat, double minLon, double maxLon, int rows, int columns) {
    List<Box> boxes = LatLonKeys.boxes(minLat, maxLat, minLon, maxLon);
    if (minLat > maxLat) {
      throw new IllegalArgumentException(
          "minLatitude " + minLat + " is above maxLatitude " + maxLat + "; are they swapped?");
    }
    HeatMapScale latitudes =
        new HeatMapScale(
            minLat,
            maxLat,
            rows,
            columns,
            lat -> lat == 90 ? Long.MAX_VALUE : encodeLatitudeCeil(lat));
    List<HeatMapPanel> panels = new ArrayList<>();
    for (int i = 0; i < boxes.size(); i++) {
      // Across the dateline, each side sees the same columns run on past its end of the world.
      double west = boxes.size() == 2 && i == 0 ? minLon - 360 : minLon;
      double east = i == 1 ? maxLon + 360 : maxLon;
      if (!boxes.get(i).isEmpty()) {
        HeatMapScale longitudes =
            new HeatMapScale(west, east, columns, 1, HeatMapPanel::firstLongitudeKey);
        panels.add(new HeatMapPanel(boxes.get(i), latitudes, longitudes));
      }
    }
    return panels;
  }

  private static long firstLongitudeKey(double longitude) {
    return longitude >= 180 ? Long.MAX_VALUE : encodeLongitudeCeil(Math.max(-180, longitude));
  }

  public static List<HeatMapPanel> onPlane(
      float minX, float maxX, float minY, float maxY, int rows, int columns) {
    Box bounds = XYKeys.box(minX, maxX, minY, maxY);
    for (float bound : new float[] {minX, maxX, minY, maxY}) {
      if (Float.isInfinite(bound)) {
        throw new IllegalArgumentException(
            "a bound is " + bound + "; a heat map needs finite ones");
      }
    }
    return List.of(
        new HeatMapPanel(
            bounds,
            new HeatMapScale(minX, maxX, columns, 1, HeatMapPanel::firstFloatKey),
            new HeatMapScale(minY, maxY, rows, columns, HeatMapPanel::firstFloatKey)));
  }

  private static long firstFloatKey(double value) {
    float nearest = (float) value;
    float above = nearest < value ? Math.nextUp(nearest) : nearest;
    return XYEncodingUtils.encode(above == 0 ? -0.0f : above);
  }

  Span span(Box box) {
    return new Span(
        scaleX.find(box.minX()),
        scaleX.find(box.maxX()),
        scaleY.find(box.minY()),
        scaleY.find(box.maxY()));
  }

  /** Returns the place in the counts of the cell at two intervals. */
  int cell(int intervalX, int intervalY) {
    return intervalX * scaleX.stride + intervalY * scaleY.stride;
  }

  int cellOf(long x, long y) {
    return cell(scaleX.find(x), scaleY.find(y));
  }
}
