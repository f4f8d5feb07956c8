// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** What an operator switches, and what the plugin reports. */
abstract class OperatorScenarios extends MemoryScenarios {
  private static final String ON = "'stats': ['other', 'gridfile'], ";
  private static final String OFF = "'stats': ['gridfile_off'], ";

  OperatorScenarios(Host host) {
    super(host);
  }

  /** Makes an index of one segment with all the places. */
  private void create(String index, String mode) {
    indices.create(
        index,
        Rest.parse("{" + STILL + ", 'number_of_shards': 1}"),
        "{'properties': {'location': {'type': 'geo_point'}}}");
    indices.add(index, places);
    setMode(index, mode);
  }

  private void setMode(String index, String mode) {
    rest.call("PUT", "/" + index + "/_settings", "{'index.gridfile.search': '" + mode + "'}");
  }

  private boolean tilesAreTakenOver(String index, String tags) {
    long before = stats().get("/cells/taken_over");
    rest.call("POST", "/" + index + "/_search", "{'size': 0, " + tags + TILES + "}");
    return stats().get("/cells/taken_over") > before;
  }

  @Test
  @Order(4)
  void switchOfOneRequestHoldsUnlessTheSettingIsFalse() {
    create("switched", "on_request");
    List<String> tags = List.of("", ON, OFF, "'stats': ['gridfile', 'gridfile_off'], ");
    for (String row : List.of("on_request:-+--", "true:++--", "false:----")) {
      String mode = row.substring(0, row.indexOf(':'));
      setMode("switched", mode);
      StringBuilder taken = new StringBuilder(mode + ":");
      tags.forEach(tag -> taken.append(tilesAreTakenOver("switched", tag) ? '+' : '-'));
      assertEquals(row, taken.toString());
    }
    HttpResponse<String> refusal =
        rest.send("PUT", "/switched/_settings", "{'index.gridfile.search': 'sometimes'}");
    assertEquals(400, refusal.statusCode());
    assertTrue(refusal.body().contains("[on_request]"), refusal.body());
    rest.call("DELETE", "/switched");
  }

  @Test
  @Order(4)
  void switchKeepsTheTwoSidesApartInTheRequestCache() {
    create("cached", "true");
    assertCachedAnew("");
    assertCachedAnew(OFF);
    setMode("cached", "on_request");
    assertCachedAnew("");
    assertCachedAnew(ON);
    setMode("cached", "false");
    assertCachedAnew(ON);
    rest.call("DELETE", "/cached");
  }

  /** Sends a search twice, and expects a miss and then a hit. */
  private void assertCachedAnew(String tags) {
    for (String figure : List.of("miss_count", "hit_count")) {
      long before = requestCache().get(figure).asLong();
      rest.call("POST", "/cached/_search", "{'size': 0, " + tags + TILES + "}");
      assertEquals(before + 1, requestCache().get(figure).asLong(), figure + " with " + tags);
    }
  }

  private JsonNode requestCache() {
    return rest.call("GET", "/cached/_stats/request_cache").at("/_all/total/request_cache");
  }

  @Test
  @Order(4)
  void noteAndStatisticsTellHowEachPartRan() {
    create("noted", "true");
    String facet = "'aggs': {'a': {'max': {'field': 'n'}}}";
    String sort = "'track_total_hits': false, " + NEAREST;
    long before = stats().get("/sort/how/nothing_skipped");
    long blamed = stats().get("/sort/parameters/aggs");
    long skipping = stats().get("/sort/how/skipping");
    rest.call("POST", "/noted/_search", "{" + sort + "}");
    assertEquals(skipping + 1, stats().get("/sort/how/skipping"));
    assertEquals("sort taken over: nothing skipped (aggs)", noteOf(sort + ", " + facet));
    assertEquals(
        "sort taken over: nothing skipped (track_scores)", noteOf(sort + ", 'track_scores': true"));
    assertEquals(before + 2, stats().get("/sort/how/nothing_skipped"));
    assertEquals(blamed + 1, stats().get("/sort/parameters/aggs"));

    String world =
        "'size': 0, 'aggs': {'a': {'geotile_grid': {'field': 'location', 'precision': 0}%s}}";
    assertEquals("cells taken over: counted from the index", noteOf(world.formatted("")));
    assertEquals(
        "cells taken over: visited each document",
        noteOf(world.formatted(", " + facet.replace("'a'", "'b'"))));
    String cut = noteOf("'size': 0, 'min_score': 0.5, " + TILES);
    assertTrue(cut.startsWith("cells taken over: visited each document"), cut);
    rest.call("DELETE", "/noted");
  }

  @Test
  @Order(4)
  void cacheIsCountedByIndexClearedAndResized() {
    for (String index : List.of("first", "second")) {
      create(index, "true");
      indices.write(index, Sightings.delete(IntStream.range(0, 100)));
      fillCache(index);
      assertEquals(10, ofIndex(index, "/cells/taken_over"));
      assertTrue(ofIndex(index, "/cache/miss_count") > 0 && ofIndex(index, "/cache/hit_count") > 0);
    }
    long bytes = ofIndex("second", "/cache/size_in_bytes");
    rest.call("POST", "/second/_cache/clear?request=true&fielddata=true");
    rest.call("POST", "/first/_cache/clear");
    assertEquals(0, ofIndex("first", "/cache/size_in_bytes"));
    assertEquals(bytes, ofIndex("second", "/cache/size_in_bytes"));
    follower.rest.call("POST", "/second/_cache/clear?query=true");
    assertEquals(0, ofIndex("second", "/cache/size_in_bytes"));

    fillCache("first");
    resizeCache("'0b'");
    assertTrue(ofIndex("first", "/cache/evictions") > 0);
    assertEquals(0, stats().get("/cache/limit_in_bytes") + stats().get("/cache/size_in_bytes"));
    assertEquals(0, stats().breakerBytes("gridfile"));
    resizeCache("null");
    assertEquals(2 * CACHE_BYTES, stats().get("/cache/limit_in_bytes"));
    fillCache("first");

    rest.call("DELETE", "/first,second");
    assertEquals(0, ofIndex("first", "/cells/taken_over"));
  }

  private void fillCache(String index) {
    for (int i = 0; i < 10; i++) {
      rest.call("POST", "/" + index + "/_search?request_cache=false", "{'size': 0, " + TILES + "}");
    }
    assertTrue(ofIndex(index, "/cache/size_in_bytes") > 0, "nothing is cached of " + index);
  }

  private long ofIndex(String index, String figure) {
    return stats().get("/indices/" + index + figure);
  }

  void resizeCache(String size) {
    rest.call("PUT", "/_cluster/settings", "{'persistent': {'gridfile.cache.size': " + size + "}}");
  }

  private String noteOf(String body) {
    return note(
        rest.call("POST", "/noted/_search", "{'profile': true, " + body + "}")
            .at("/profile/shards/0"));
  }
}
