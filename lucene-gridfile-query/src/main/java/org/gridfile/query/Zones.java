// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.geo.Geometry;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.util.Accountable;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.zone.ZoneIndex;
import org.gridfile.query.internal.zone.ZoneShapes;

/**
 * Numbered polygons, circles or boxes, prepared once for any number of {@link ZoneSearch}es. A zone
 * is the union of some geometries, and holds the points that a geometry query for them matches.
 * Zones may overlap. They are immutable, and threads may share them.
 */
public final class Zones implements Accountable {
  /** The most zones that there may be. */
  public static final int MAX_ZONES = 10_000_000;

  /** The most vertices of all zones together. A circle, box or point counts as one. */
  public static final int MAX_VERTICES = 100_000_000;

  final KeyType type;
  final ZoneIndex index;

  private Zones(KeyType type, ZoneIndex index) {
    this.type = type;
    this.index = index;
  }

  /**
   * Prepares zones for a {@code LatLonPoint} field, numbered as in the list.
   *
   * @throws IllegalArgumentException if a zone has no geometry, or there are more than {@link
   *     #MAX_ZONES} or {@link #MAX_VERTICES}
   */
  public static Zones latLon(List<? extends LatLonGeometry[]> zones) {

    return of(KeyType.LAT_LON, zones, ZoneShapes::onGlobe);
  }

  /**
   * Prepares zones for an {@code XYPointField}, numbered as in the list.
   *
   * @throws IllegalArgumentException as {@link #latLon} does
   */
  public static Zones xy(List<? extends XYGeometry[]> zones) {
    return of(KeyType.XY, zones, ZoneShapes::onPlane);
  }

  private static <G extends Geometry> Zones of(
      KeyType type, List<? extends G[]> zones, Function<G[], List<? extends Area>> areasOf) {
    ZoneShapes.check(zones, MAX_ZONES, MAX_VERTICES);
    List<G[]> all = new ArrayList<>(zones);
    return new Zones(
        type,
        ZoneIndex.of(
            all.size(),
            zone -> areasOf.apply(all.get(zone)),
            zone -> ZoneShapes.vertices(all.get(zone)),
            null));
  }

  /** Returns the number of zones. */
  public int size() {
    return (int) index.cells();
  }

  @Override
  public long ramBytesUsed() {
    return index.ramBytesUsed();
  }

  @Override
  public String toString() {
    return size() + " zones";
  }
}
