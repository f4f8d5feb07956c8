// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.core.internal.Box;

/** The places within a great-circle distance of one place. */
public record LatLonCircle(double latitude, double longitude, double radiusMeters)
    implements KeyShape {
  public LatLonCircle {
    GeoUtils.checkLatitude(latitude);
    GeoUtils.checkLongitude(longitude);
    if (!Double.isFinite(radiusMeters) || radiusMeters < 0) {
      throw new IllegalArgumentException(
          "invalid radiusMeters " + radiusMeters + "; it must be finite, and 0 or more");
    }
  }

  /** Returns a box around the circle, or two disjoint ones across the dateline. */
  public List<Box> bounds() {
    Rectangle box = Rectangle.fromPointDistance(latitude, longitude, radiusMeters);
    long south = encodeLatitude(box.minLat);
    long north = encodeLatitude(box.maxLat);
    long west = encodeLongitude(box.minLon);
    long east = encodeLongitude(box.maxLon);
    return box.crossesDateline()
        ? List.of(
            new Box(south, north, Integer.MIN_VALUE, east),
            new Box(south, north, west, Integer.MAX_VALUE))
        : List.of(new Box(south, north, west, east));
  }

  @Override
  public List<Area> areas() {
    double sortKey = GeoUtils.distanceQuerySortKey(radiusMeters);
    double axisLat = Rectangle.axisLat(latitude, radiusMeters);
    List<Area> areas = new ArrayList<>(2);
    for (Box bounds : bounds()) {
      areas.add(
          new LatLonArea(bounds) {
            @Override
            Relation relateDegrees(double minLat, double maxLat, double minLon, double maxLon) {
              return GeoUtils.relate(
                  minLat, maxLat, minLon, maxLon, latitude, longitude, sortKey, axisLat);
            }

            @Override
            boolean containsDegrees(double lat, double lon) {
              return SloppyMath.haversinSortKey(lat, lon, latitude, longitude) <= sortKey;
            }

            @Override
            Raster newRaster() {
              return GeoEncodingUtils.createDistancePredicate(latitude, longitude, radiusMeters)
                  ::test;
            }
          });
    }
    return areas;
  }

  @Override
  public String toString() {
    return latitude + "," + longitude + " +/- " + radiusMeters + " meters";
  }
}
