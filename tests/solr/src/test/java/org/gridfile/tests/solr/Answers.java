// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares a core's answers with those of a stock core that has the same documents. */
record Answers(Core stock, Core actual) {
  static final String BOX = "location:[45.8,5.9 TO 47.8,10.5]";
  static final String DATELINE = "location:[-50,170 TO 70,-170]";
  static final String BBOX = "{!bbox sfield=location pt=48.85,2.35 d=200}";
  static final String CIRCLE = "{!geofilt sfield=location pt=40.7,-74 d=300}";
  static final String DATELINE_CIRCLE = "{!geofilt sfield=location pt=-17,179.9 d=1500}";
  static final List<String> FILTERS = List.of(BOX, DATELINE, BBOX, CIRCLE, DATELINE_CIRCLE);

  /** Requires the same documents from a query, and returns them. */
  Set<String> assertSameHits(String query, String... more) throws IOException {
    Set<String> expected = stock.ids(query, more);
    assertEquals(expected, actual.ids(query, more), query + " " + List.of(more));
    return expected;
  }

  void assertSameHitsAndSome(String query, String... more) throws IOException {
    assertFalse(assertSameHits(query, more).isEmpty(), "nothing matches " + query);
  }

  /** Requires the same count, order and returned values. */
  void assertSamePage(String... parameters) throws IOException {
    JsonNode expected = stock.select(parameters).get("response");
    JsonNode page = actual.select(parameters).get("response");
    assertTrue(expected.get("docs").size() > 0, "nothing matches " + List.of(parameters));
    assertEquals(expected.get("numFound"), page.get("numFound"));
    assertEquals(expected.get("docs"), page.get("docs"));
  }

  /** Compares boxes, distances, a distance sort, and text with a filter. */
  void assertSame() throws IOException {
    assertSameHitsAndSome("*:*");
    for (String filter : FILTERS) {
      assertSameHitsAndSome(filter);
      assertSameHitsAndSome("*:*", "fq", filter);
    }
    assertSameHitsAndSome("name:san", "fq", "{!cache=false}location:[0,-120 TO 50,20]");
    assertSameHitsAndSome("name:san", "fq", "{!geofilt sfield=location pt=19.4,-99.1 d=2000}");
    assertSameHitsAndSome("rank:[10 TO 500] AND country:US");
    assertSamePage(
        "q",
        "*:*",
        "fq",
        "{!geofilt d=900}",
        "sfield",
        "location",
        "pt",
        "47.37,8.54",
        "sort",
        "geodist() asc, id asc",
        "fl",
        "id,location,km:geodist()",
        "rows",
        "100");
  }

  /** Requires that each kind of filter becomes a grid query. */
  void assertGridQueriesRun() throws IOException {
    for (String filter : FILTERS) {
      String parsed = actual.parsed(filter);
      assertTrue(parsed.contains("indexQuery=Grid"), parsed);
    }
  }

  /** Moves, edits and deletes documents in both cores, and commits. */
  void change(List<Place> places) throws IOException {
    for (Core core : List.of(stock, actual)) {
      core.add(places.subList(0, 200).stream().map(p -> p.movedTo(-p.lat(), p.lon())).toList());
      core.update(
          places.subList(200, 250).stream()
              .map(p -> Map.of("id", p.id(), "location", Map.of("set", "46.5,7." + p.id())))
              .toList());
      core.update(Map.of("delete", places.subList(250, 400).stream().map(Place::id).toList()));
      core.deleteMatching("location:[47,8 TO 50,12]");
      core.commit();
    }
  }
}
