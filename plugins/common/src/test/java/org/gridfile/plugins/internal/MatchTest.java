// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.gridfile.query.GridLatLonPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class MatchTest {
  @Test
  void givenCoordinatesChooseTheQueryOnTheResolvedField() {
    assertEquals(GridLatLonPoint.newLatitudeQuery("place", 1), query(1.0, null));
    assertEquals(GridLatLonPoint.newLongitudeQuery("place", 2), query(null, 2.0));
    assertEquals(GridLatLonPoint.newExactQuery("place", 1, 2), query(1.0, 2.0));
  }

  @Test
  void badParametersAreNamed() {
    assertRefused("[field]", () -> new Match(null, 1.0, null, false));
    assertRefused("[lat], [lon] or both", () -> query(null, null));
    assertRefused("latitude 139.7", () -> query(139.7, 35.7));
    assertRefused("longitude NaN", () -> query(null, Double.NaN));
  }

  @Test
  void fieldWithoutIndexedPointsIsRefused() {
    Match match = new Match("f", 1.0, null, false);
    assertRefused("[f] is of type [text]", () -> match.onField("f", "text", true));
    assertRefused("[f] is not indexed", () -> match.onField("f", "geo_point", false));
    assertRefused("[f] is not mapped", match::onUnmappedField);
  }

  @Test
  void ignoredUnmappedFieldMatchesNothing() {
    assertInstanceOf(MatchNoDocsQuery.class, new Match("f", 1.0, null, true).onUnmappedField());
  }

  private static Query query(Double lat, Double lon) {
    return new Match("alias", lat, lon, false).onField("place", "geo_point", true);
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
