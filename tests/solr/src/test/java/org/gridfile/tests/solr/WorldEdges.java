// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.gridfile.tests.solr.UnchangedRequests.box;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/**
 * Compares heat maps of points on and beside the poles, the dateline and the first lines of cells,
 * where each prefix tree has rules of its own.
 *
 * @param tree the suffix of the schema's fields for one kind of tree
 */
record WorldEdges(Core stock, Core ours, String tree) {
  private static final List<String> LATITUDES =
      List.of("-90", "-89.9999999", "-45", "-0.0000001", "0", "10", "45", "89.9999999", "90");
  private static final List<String> LONGITUDES =
      List.of("-180", "-179.9999999", "-90", "0", "0.0000001", "90", "179.9999999", "180");
  private static final List<String> VIEWS =
      List.of(
          box(-90, 90, -180, 180),
          box(-90, 90, -180, -170),
          box(-90, 90, 170, 180),
          box(0, 45, 170, -170),
          box(0, 45, 180, -170),
          box(0, 45, 170, -180),
          box(-45, 0, 10, 5),
          box(-45, 45, -90, 90),
          box(0, 45, 180, 180),
          box(0, 45, -180, -180),
          box(90, 90, -180, 180),
          box(-90, -90, -180, 180),
          "POINT(180 10)",
          "POINT(-180 10)",
          "POINT(180 90)",
          "POINT(0 0)",
          "POINT(90 45)",
          "BUFFER(POINT(180 10), 20)",
          "BUFFER(POINT(-170 10), 10)",
          "BUFFER(POINT(170 10), 10)",
          "BUFFER(POINT(0 90), 20)");

  void assertSameHeatMaps() throws IOException {
    for (Core core : List.of(stock, ours)) {
      core.update(documents());
      core.commit();
    }
    List<Executable> checks = new ArrayList<>();
    for (String field : List.of("one_" + tree, "several_" + tree)) {
      for (String view : VIEWS) {
        for (int level : tree.equals("geohash") ? List.of(1, 2) : List.of(1, 2, 5)) {
          checks.add(
              () ->
                  assertEquals(
                      heatMap(stock, field, view, level),
                      heatMap(ours, field, view, level),
                      field + " in " + view + " at level " + level));
        }
      }
    }
    assertAll(checks);
  }

  /** The second point shares a cell with the first in some trees, and must then not count. */
  private List<Map<String, Object>> documents() {
    List<Map<String, Object>> documents = new ArrayList<>();
    for (String lat : LATITUDES) {
      for (String lon : LONGITUDES) {
        String at = lat + "," + lon;
        documents.add(
            Map.of("id", at, "one_" + tree, at, "several_" + tree, List.of(at, lat + ",180")));
      }
    }
    return documents;
  }

  private static JsonNode heatMap(Core core, String field, String view, int level)
      throws IOException {
    String facet = "{!key=map facet.heatmap.gridLevel=" + level + "}" + field;
    return core.select(
            "q",
            "*:*",
            "rows",
            "0",
            "facet",
            "true",
            "facet.heatmap",
            facet,
            "facet.heatmap.geom",
            view)
        .requiredAt("/facet_counts/facet_heatmaps/map");
  }
}
