// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

/**
 * The centroid and the bounds of all points of a cell's documents. As in the hosts, longitudes west
 * and east of Greenwich have their own bounds, which are infinite where there is no point.
 */
public final class Summary {
  static final int BYTES = 96;

  private long points;
  private double latitudeSum;
  private double longitudeSum;
  private double top = Double.NEGATIVE_INFINITY;
  private double bottom = Double.POSITIVE_INFINITY;
  private double eastMin = Double.POSITIVE_INFINITY;
  private double eastMax = Double.NEGATIVE_INFINITY;
  private double westMin = Double.POSITIVE_INFINITY;
  private double westMax = Double.NEGATIVE_INFINITY;

  Summary() {}

  /** Adds some points, given their mean, to the centroid. */
  void weigh(long count, double latitude, double longitude) {
    points += count;
    latitudeSum += count * latitude;
    longitudeSum += count * longitude;
  }

  /** Extends the bounds to a point. */
  void cover(double latitude, double longitude) {
    top = Math.max(top, latitude);
    bottom = Math.min(bottom, latitude);
    if (longitude >= 0) {
      eastMin = Math.min(eastMin, longitude);
      eastMax = Math.max(eastMax, longitude);
    } else {
      westMin = Math.min(westMin, longitude);
      westMax = Math.max(westMax, longitude);
    }
  }

  public long points() {
    return points;
  }

  public double latitude() {
    return latitudeSum / points;
  }

  public double longitude() {
    return longitudeSum / points;
  }

  /** Returns top, bottom, and the least and greatest longitude in the east and then in the west. */
  public double[] bounds() {
    return new double[] {top, bottom, eastMin, eastMax, westMin, westMax};
  }
}
