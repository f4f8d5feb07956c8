// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.zones;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoUtils.EARTH_MEAN_RADIUS_METERS;

import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.area.ShapeArea;

/**
 * One of some {@link Rings}. A point is tested by the hosts' own arithmetic, which is not that of
 * their distance query, and a cell is settled whole only if it is clear of both edges.
 */
final class RingArea extends ShapeArea {
  /** Far more than the error of Lucene's distances. */
  private static final double MARGIN_METERS = 5;

  private static final double HALF_WAY_METERS = Math.PI * EARTH_MEAN_RADIUS_METERS;

  private final LatLonMetric origin;
  private final LatLonMetric antipode;
  private final Rings rings;
  private final Rings.Range range;

  // Sort keys just short of, and just beyond, each edge.
  private final double beforeFrom;
  private final double afterFrom;
  private final double beforeTo;
  private final double afterTo;

  private RingArea(Box bounds, Rings rings, Rings.Range range) {
    super(bounds);
    this.range = range;
    this.rings = rings;
    double metersPerUnit = rings.metersPerUnit();
    origin = new LatLonMetric(rings.latitude(), rings.longitude());
    antipode =
        new LatLonMetric(
            -rings.latitude(), rings.longitude() - Math.copySign(180, rings.longitude()));
    beforeFrom = sortKey(range.from() * metersPerUnit - MARGIN_METERS);
    afterFrom = sortKey(range.from() * metersPerUnit + MARGIN_METERS);
    beforeTo = sortKey(range.to() * metersPerUnit - MARGIN_METERS);
    afterTo = sortKey(range.to() * metersPerUnit + MARGIN_METERS);
  }

  /** Returns one area, or two across the dateline. */
  static List<RingArea> of(Rings rings, Rings.Range range) {
    double reach = Math.max(0, Math.min(HALF_WAY_METERS, range.to() * rings.metersPerUnit()));
    return new LatLonCircle(rings.latitude(), rings.longitude(), reach + MARGIN_METERS)
        .bounds().stream().map(bounds -> new RingArea(bounds, rings, range)).toList();
  }

  /** Returns Lucene's key of a distance: one less the cosine of its angle. */
  private static double sortKey(double meters) {
    if (meters < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return meters > HALF_WAY_METERS
        ? Double.POSITIVE_INFINITY
        : 1 - Math.cos(meters / EARTH_MEAN_RADIUS_METERS);
  }

  @Override
  protected Relation relateWithin(long minX, long maxX, long minY, long maxY) {
    Box cell = new Box(minX, maxX, minY, maxY);
    double least = origin.lowerBound(cell);
    // A point's keys from the origin and from its antipode add up to 2.
    double most = 2 - antipode.lowerBound(cell);
    if (most < beforeFrom || least > afterTo) {
      return Relation.CELL_OUTSIDE_QUERY;
    }
    return (range.from() <= 0 || least > afterFrom) && most < beforeTo
        ? Relation.CELL_INSIDE_QUERY
        : Relation.CELL_CROSSES_QUERY;
  }

  @Override
  public boolean test(long x, long y) {
    double meters =
        SloppyMath.haversinMeters(
            rings.latitude(), rings.longitude(), decodeLatitude((int) x), decodeLongitude((int) y));
    double distance = meters / rings.metersPerUnit();
    return distance >= range.from() && distance < range.to();
  }
}
