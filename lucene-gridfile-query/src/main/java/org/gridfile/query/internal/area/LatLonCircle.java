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
    Exterior exterior = holdsPole() ? new Exterior(this) : null;
    List<Area> areas = new ArrayList<>(2);
    for (Box bounds : bounds()) {
      areas.add(
          new LatLonArea(bounds) {
            @Override
            Relation relateDegrees(double minLat, double maxLat, double minLon, double maxLon) {
              Relation relation =
                  GeoUtils.relate(
                      minLat, maxLat, minLon, maxLon, latitude, longitude, sortKey, axisLat);
              return relation == Relation.CELL_CROSSES_QUERY
                      && exterior != null
                      && exterior.misses(minLat, maxLat, minLon, maxLon)
                  ? Relation.CELL_INSIDE_QUERY
                  : relation;
            }

            @Override
            boolean containsDegrees(double lat, double lon) {
              return SloppyMath.haversinSortKey(lat, lon, latitude, longitude) <= sortKey;
            }

            @Override
            EncodedPredicate newPredicate() {
              return GeoEncodingUtils.createDistancePredicate(latitude, longitude, radiusMeters)
                  ::test;
            }
          });
    }
    return areas;
  }

  private boolean holdsPole() {
    return radiusMeters
        >= Math.toRadians(90 - Math.abs(latitude)) * GeoUtils.EARTH_MEAN_RADIUS_METERS;
  }

  /**
   * The globe outside a circle, which is itself a circle around the antipode. Lucene never reports
   * a cell as inside a circle if it is 90 degrees of longitude or more from the centre. Such a cell
   * is still known to be inside if it misses the exterior.
   */
  private static final class Exterior {
    private static final double HALF_WAY_METERS = SloppyMath.haversinMeters(Double.MAX_VALUE);

    /** Far more than the error of Lucene's distances, even near the antipode. */
    private static final double MARGIN_METERS = 100;

    private final boolean isEmpty;
    private final double latitude;
    private final double longitude;
    private final double sortKey;
    private final double axisLat;
    private final Rectangle bounds;

    Exterior(LatLonCircle circle) {
      isEmpty = circle.radiusMeters >= HALF_WAY_METERS;
      latitude = -circle.latitude;
      longitude = circle.longitude - Math.copySign(180, circle.longitude);
      double radius = Math.max(0, HALF_WAY_METERS - circle.radiusMeters) + MARGIN_METERS;
      sortKey = GeoUtils.distanceQuerySortKey(radius);
      axisLat = Rectangle.axisLat(latitude, radius);
      bounds = Rectangle.fromPointDistance(latitude, longitude, radius);
    }

    boolean misses(double minLat, double maxLat, double minLon, double maxLon) {
      boolean west = maxLon < bounds.minLon;
      boolean east = minLon > bounds.maxLon;
      return isEmpty
          || maxLat < bounds.minLat
          || minLat > bounds.maxLat
          || (bounds.crossesDateline() ? west && east : west || east)
          || GeoUtils.relate(minLat, maxLat, minLon, maxLon, latitude, longitude, sortKey, axisLat)
              == Relation.CELL_OUTSIDE_QUERY;
    }
  }

  @Override
  public String toString() {
    return latitude + "," + longitude + " +/- " + radiusMeters + " meters";
  }
}
