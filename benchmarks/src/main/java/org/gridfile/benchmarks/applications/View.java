// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.Random;

/**
 * What a map shows. Its centre is measured in tiles of its zoom.
 *
 * @param x from the west
 * @param y from the north
 */
record View(int zoom, double x, double y) {
  /** Zooms from 3 to 13, and pans up to half a tile away from a town. */
  static View near(Town town, Random random) {
    int zoom = random.nextInt(3, 14);
    double mercator = Math.log(Math.tan(Math.PI / 4 + Math.toRadians(town.lat()) / 2));
    return new View(
        zoom,
        Math.scalb(town.lon() / 360 + 0.5, zoom) + random.nextDouble(-0.5, 0.5),
        Math.scalb(0.5 - mercator / (2 * Math.PI), zoom) + random.nextDouble(-0.5, 0.5));
  }

  /** Returns the members of a box's JSON. As in Kibana, the screen is widened to whole tiles. */
  String screen() {
    return box(Math.rint(x) - 2, Math.floor(y) - 1, 4, 3);
  }

  /** Returns the same for the tile in the centre. */
  String tile() {
    return box(Math.floor(x), Math.floor(y), 1, 1);
  }

  /** Returns a {@code geo_shape} query for the tile in the centre. */
  String tileShape() {
    double left = Math.floor(x);
    double top = Math.floor(y);
    return shape("envelope", point(left, top) + ", " + point(left + 1, top + 1));
  }

  /** Returns a {@code geo_shape} query for one of 5 by 4 districts around the centre. */
  String district(int number, int vertices, Random random) {
    double pitch = 0.28;
    double centreX = x + pitch * (number % 5 - 2);
    double centreY = y + 0.7 * pitch * (Math.floorDiv(number, 5) - 1.5);
    String[] ring = new String[vertices + 1];
    for (int i = 0; i < vertices; i++) {
      double angle = 2 * Math.PI * i / vertices;
      double reach = pitch * random.nextDouble(0.42, 0.46);
      ring[i] = point(centreX + reach * Math.cos(angle), centreY - 0.7 * reach * Math.sin(angle));
    }
    ring[vertices] = ring[0];
    return shape("polygon", "[" + String.join(", ", ring) + "]");
  }

  private static String shape(String type, String coordinates) {
    return "{'geo_shape': {'location': {'shape': {'type': '%s', 'coordinates': [%s]}}}}"
        .formatted(type, coordinates);
  }

  private String box(double left, double top, int width, int height) {
    return "'top_left': %s, 'bottom_right': %s"
        .formatted(point(left, top), point(left + width, top + height));
  }

  private String point(double column, double row) {
    double lon = 360 * (Math.scalb(column, -zoom) - 0.5);
    double lat = Math.toDegrees(Math.atan(Math.sinh(2 * Math.PI * (0.5 - Math.scalb(row, -zoom)))));
    return "[" + Math.rint(lon * 1e5) / 1e5 + ", " + Math.rint(lat * 1e5) / 1e5 + "]";
  }
}
