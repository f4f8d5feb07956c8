// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;

/** One polygon as it is drawn: an outer ring, less some holes. */
public record Region(Ring outer, List<Ring> holes) {
  /** Returns the parts of a region that may be drawn past 180 or -180, moved onto the map. */
  public List<Region> cutAtDateline() {
    List<Region> parts = new ArrayList<>();
    for (int east : List.of(0, -360, 360)) {
      // A hole that lies outside a part does it no harm.
      List<Ring> holesHere =
          holes.stream().flatMap(hole -> Dateline.clip(hole, east).stream()).toList();
      Dateline.clip(outer, east).forEach(part -> parts.add(new Region(part, holesHere)));
    }
    return parts;
  }

  /** Returns the polygon that holds the stored form of every point in the region or on its edge. */
  public Polygon onSphere() {
    return Margin.around(outer, false)
        .onSphere(
            holes.stream()
                .map(hole -> Margin.around(hole, true).onSphere())
                .toArray(Polygon[]::new));
  }

  public XYPolygon onPlane() {
    return outer.onPlane(holes.stream().map(Ring::onPlane).toArray(XYPolygon[]::new));
  }

  public Stream<Ring> rings() {
    return Stream.concat(Stream.of(outer), holes.stream());
  }
}
