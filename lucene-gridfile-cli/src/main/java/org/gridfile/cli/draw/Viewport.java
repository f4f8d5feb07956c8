// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.core.internal.Box;

/** The part of the data space that a picture shows, and its size in pixels. */
public record Viewport(PointType type, Place low, Place high, int width, int height) {
  private static final int WIDE_PANEL = 1040;
  private static final int TALL_PANEL = 600;
  private static final double WIDE = 1.4;
  private static final double MAX_ASPECT = 4;

  /** Keeps sums and differences of coordinates finite. */
  private static final double FAR = 1e300;

  /** A rectangle of pixels. */
  record Rect(double left, double top, double right, double bottom) {
    double thickness() {
      return Math.min(right - left, bottom - top);
    }

    double area() {
      return (right - left) * (bottom - top);
    }
  }

  /** Returns a view of a box of keys, with a margin that is a multiple of its longer edge. */
  public static Viewport around(PointType type, Box keys, double margin) {
    Place low = finite(type, Place.ofKeys(type, keys.minX(), keys.minY()), -1);
    Place high = finite(type, Place.ofKeys(type, keys.maxX(), keys.maxY()), 1);
    double across = high.x() - low.x();
    double up = high.y() - low.y();
    // A map keeps its proportions. Other axes may have unrelated units.
    boolean isMap = type == PointType.LATLON || type == PointType.XY;
    double padX = pad(isMap ? Math.max(across, up) : across, margin, low.x());
    double padY = pad(isMap ? Math.max(across, up) : up, margin, low.y());
    low = finite(type, new Place(low.x() - padX, low.y() - padY), -1);
    high = finite(type, new Place(high.x() + padX, high.y() + padY), 1);
    double aspect = isMap ? (high.x() - low.x()) / (high.y() - low.y()) : 1;
    aspect = Math.max(1 / MAX_ASPECT, Math.min(MAX_ASPECT, aspect));
    int width =
        aspect > WIDE ? WIDE_PANEL : (int) (TALL_PANEL * Math.min(1, Math.max(0.7, aspect)));
    return new Viewport(type, low, high, width, (int) Math.min(WIDE_PANEL, width / aspect));
  }

  private static double pad(double edge, double margin, double at) {
    return edge > 0 ? Math.max(edge * margin, 4 * Math.ulp(at)) : Math.max(1, Math.abs(at) / 100);
  }

  /** NaN, which sorts beyond the infinities, goes to the end of the axis on the given side. */
  private static Place finite(PointType type, Place place, int side) {
    int across = type.horizontalDimension();
    return new Place(
        clamp(place.x(), Math.min(FAR, type.limit(across)), side),
        clamp(place.y(), Math.min(FAR, type.limit(1 - across)), side));
  }

  private static double clamp(double value, double limit, int side) {
    return Double.isNaN(value) ? side * limit : Math.max(-limit, Math.min(limit, value));
  }

  boolean isWide() {
    return width == WIDE_PANEL;
  }

  public Box keys() {
    return type.horizontalDimension() == 0
        ? type.keys(low.x(), high.x(), low.y(), high.y())
        : type.keys(low.y(), high.y(), low.x(), high.x());
  }

  public double column(double x) {
    return (x - low.x()) / (high.x() - low.x()) * width;
  }

  double row(double y) {
    return (high.y() - y) / (high.y() - low.y()) * height;
  }

  /** Returns the pixels of a box of keys that lies in view. */
  Rect rect(Box keys) {
    Place from = Place.ofKeys(type, keys.minX(), keys.minY());
    Place to = Place.ofKeys(type, keys.maxX(), keys.maxY());
    return new Rect(column(from.x()), row(to.y()), column(to.x()), row(from.y()));
  }
}
