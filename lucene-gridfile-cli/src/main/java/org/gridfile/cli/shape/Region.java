// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;

/** A valid polygon on the map: an outer ring, less some holes. Or a single edge, as a flat ring. */
public record Region(Ring outer, List<Ring> holes) {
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

  /** Lucene gives a hole its edges, so a flat polygon along them gives them back to the region. */
  public Stream<XYPolygon> onPlane() {
    return Stream.concat(
        Stream.of(outer.onPlane(holes.stream().map(Ring::onPlane).toArray(XYPolygon[]::new))),
        holes.stream().map(hole -> hole.thereAndBack().onPlane()));
  }

  public Stream<Ring> rings() {
    return Stream.concat(Stream.of(outer), holes.stream());
  }
}
