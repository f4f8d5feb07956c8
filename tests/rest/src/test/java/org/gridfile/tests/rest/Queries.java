// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

/** Queries on the field {@code location}, as JSON. */
final class Queries {
  private Queries() {}

  static String box(double south, double north, double west, double east) {
    return "{'geo_bounding_box': {'location': {'bottom': %s, 'top': %s, 'left': %s, 'right': %s}}}"
        .formatted(south, north, west, east);
  }

  static String distance(double lat, double lon, String radius) {
    return "{'geo_distance': {'distance': '%s', 'location': {'lat': %s, 'lon': %s}}}"
        .formatted(radius, lat, lon);
  }

  static String filtered(String query, String filter) {
    return "{'bool': {'must': " + query + ", 'filter': " + filter + "}}";
  }

  static String onGrid(String query) {
    return "{'gridfile': {'query': " + query + "}}";
  }

  static String match(String parameters) {
    return "{'gridfile_match': {" + parameters + "}}";
  }

  /** Returns the body of a request that has just a query. */
  static String body(String query) {
    return "{'query': " + query + "}";
  }
}
