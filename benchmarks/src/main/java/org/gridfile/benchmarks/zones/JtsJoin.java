// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.geo.Polygon;
import org.gridfile.query.ZoneSearch.PairConsumer;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * The join as one would write it with JTS. Each polygon of a zone is in the tree by itself, which
 * is quicker than whole countries, whose boxes span oceans.
 */
final class JtsJoin {
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private record Part(int zone, IndexedPointInAreaLocator locator) {}

  private final STRtree tree = new STRtree();
  private final int zones;

  JtsJoin(List<Polygon[]> polygons) {
    zones = polygons.size();
    for (int zone = 0; zone < zones; zone++) {
      for (Polygon polygon : polygons.get(zone)) {
        LinearRing[] holes =
            Arrays.stream(polygon.getHoles()).map(JtsJoin::ring).toArray(LinearRing[]::new);
        Geometry part = FACTORY.createPolygon(ring(polygon), holes);
        tree.insert(
            part.getEnvelopeInternal(), new Part(zone, new IndexedPointInAreaLocator(part)));
      }
    }
    tree.build();
  }

  private static LinearRing ring(Polygon polygon) {
    Coordinate[] vertices = new Coordinate[polygon.numPoints()];
    Arrays.setAll(vertices, i -> new Coordinate(polygon.getPolyLon(i), polygon.getPolyLat(i)));
    return FACTORY.createLinearRing(vertices);
  }

  int[] count(Sample points) {
    int[] counts = new int[zones];
    forEachPair(points, (zone, doc) -> counts[zone]++);
    return counts;
  }

  void forEachPair(Sample points, PairConsumer consumer) {
    int[] lastDoc = new int[zones];
    Arrays.fill(lastDoc, -1);
    for (int i = 0; i < points.size(); i++) {
      int doc = points.docs[i];
      Coordinate point = new Coordinate(points.longitudes[i], points.latitudes[i]);
      tree.query(
          new Envelope(point),
          item -> {
            // The tree is not generic, and holds only parts.
            Part part = (Part) item;
            if (part.locator.locate(point) != Location.EXTERIOR && lastDoc[part.zone] != doc) {
              lastDoc[part.zone] = doc;
              pass(consumer, part.zone, doc);
            }
          });
    }
  }

  private static void pass(PairConsumer consumer, int zone, int doc) {
    try {
      consumer.accept(zone, doc);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
