// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.gridfile.plugins.internal.node.Dependents;
import org.gridfile.plugins.internal.node.GridNode;
import org.gridfile.plugins.internal.search.SearchMode;
import org.junit.jupiter.api.Test;

/** The values, tags and paths that releases have put into operators' settings and requests. */
class ReleasedNamesTest {
  @Test
  void theModesAndTheTagsOfASearchKeepTheirMeaning() {
    assertTrue(SearchMode.parse("true").takes(List.of()));
    assertFalse(SearchMode.parse("true").takes(List.of("gridfile_off")));
    assertFalse(SearchMode.parse("on_request").takes(List.of()));
    assertTrue(SearchMode.parse("on_request").takes(List.of("gridfile")));
    assertFalse(SearchMode.parse("false").takes(List.of("gridfile")));
  }

  @Test
  void theEndpointsKeepTheirPaths() {
    assertEquals("/_gridfile/stats", GridNode.STATS_PATH);
    assertEquals("/_gridfile/dependents", Dependents.PATH);
  }
}
