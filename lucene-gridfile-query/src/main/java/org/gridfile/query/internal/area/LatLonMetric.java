// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.util.List;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.search.SortField;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.core.internal.Box;

/** Lucene's great-circle distance, in meters. */
public final class LatLonMetric implements Metric {
  /** Upper bounds on the rounding error of a sort key, and of a distance computed from one. */
  private static final double KEY_ERROR = 4e-15;

  private static final double METERS_ERROR = 1;

  private final double latitude;
  private final double longitude;
  private final Box origin;
  private final double cosLatitude;

  public LatLonMetric(double latitude, double longitude) {
    this.latitude = latitude;
    this.longitude = longitude;
    origin = Box.point(encodeLatitude(latitude), encodeLongitude(longitude));
    cosLatitude = cos(latitude);
  }

  @Override
  public KeyType type() {
    return KeyType.LAT_LON;
  }

  @Override
  public Box origin() {
    return origin;
  }

  @Override
  public double sortKey(long x, long y) {
    return SloppyMath.haversinSortKey(
        latitude, longitude, decodeLatitude((int) x), decodeLongitude((int) y));
  }

  /** Evaluates the haversine formula with the minimum of each term over the cell. */
  @Override
  public double lowerBound(Box cell) {
    double south = decodeLatitude((int) cell.minX());
    double north = decodeLatitude((int) cell.maxX());
    double west = decodeLongitude((int) cell.minY());
    double east = decodeLongitude((int) cell.maxY());
    double latitudeGap = Math.max(0, Math.max(south - latitude, latitude - north));
    double gap = Math.max(0, Math.max(west - longitude, longitude - east));
    double longitudeGap = Math.min(gap, 360 - (east - west) - gap);
    double leastCos = cos(Math.max(-south, north));
    return 1 - cos(latitudeGap) + cosLatitude * leastCos * (1 - cos(longitudeGap)) - KEY_ERROR;
  }

  private static double cos(double degrees) {
    return SloppyMath.cos(Math.toRadians(degrees));
  }

  @Override
  public List<Box> reach(double sortKey) {
    return new LatLonCircle(latitude, longitude, distance(sortKey) + METERS_ERROR).bounds();
  }

  @Override
  public double distance(double sortKey) {
    return SloppyMath.haversinMeters(sortKey);
  }

  @Override
  public double sortKeyAbove(double distance) {
    double radians = (distance + 3 * METERS_ERROR) / GeoUtils.EARTH_MEAN_RADIUS_METERS;
    return 1 - SloppyMath.cos(Math.min(Math.PI, radians)) + 2 * KEY_ERROR;
  }

  @Override
  public SortField sortField(String field) {
    return LatLonDocValuesField.newDistanceSort(field, latitude, longitude);
  }
}
