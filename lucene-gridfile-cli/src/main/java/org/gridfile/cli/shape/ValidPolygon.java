// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;

/** A valid polygon: an outer ring and its holes. A lone edge is a ring with no area. */
public record ValidPolygon(Ring outer, List<Ring> holes) {
  /** Returns polygons that hold the stored form of every point in the region or on its edges. */
  public Stream<Polygon> onSphere() {
    if (outer.isOneEdge()) {
      return Stream.of(Margin.along(outer).onSphere());
    }
    Margin around = new Margin(outer, false);
    List<Margin> inner = holes.stream().map(hole -> new Margin(hole, true)).toList();
    Polygon[] shrunk = inner.stream().map(hole -> hole.moved().onSphere()).toArray(Polygon[]::new);
    Stream<Ring> patches =
        Stream.concat(Stream.of(around), inner.stream()).flatMap(Margin::patches);
    return Stream.concat(Stream.of(around.moved().onSphere(shrunk)), patches.map(Ring::onSphere));
  }

  /** Lucene excludes points on a hole's edge, so this adds a polygon of no area along each hole. */
  public Stream<XYPolygon> onPlane() {
    return Stream.concat(
        Stream.of(outer.onPlane(holes.stream().map(Ring::onPlane).toArray(XYPolygon[]::new))),
        holes.stream().map(hole -> hole.thereAndBack().onPlane()));
  }

  public Stream<Ring> rings() {
    return Stream.concat(Stream.of(outer), holes.stream());
  }
}
