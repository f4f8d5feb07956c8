// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Cuts shapes at the dateline, which Lucene's polygons cannot cross. */
final class Dateline {
  private Dateline() {}

  /** Returns the parts of a valid shape that may be drawn past 180 or -180, moved onto the map. */
  static Stream<Geometry> cut(Geometry shape) {
    Envelope bounds = shape.getEnvelopeInternal();
    if (bounds.getMinX() >= -180 && bounds.getMaxX() <= 180) {
      return Stream.of(shape);
    }
    return Stream.of(0, 360, -360).map(centre -> around(shape, centre));
  }

  private static Geometry around(Geometry shape, int centre) {
    Geometry map = shape.getFactory().toGeometry(new Envelope(centre - 180, centre + 180, -90, 90));
    return AffineTransformation.translationInstance(-centre, 0)
        .transform(OverlayNGRobust.overlay(shape, map, OverlayNG.INTERSECTION));
  }
}
