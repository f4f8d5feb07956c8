// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.Arrays;
import java.util.function.Function;
import org.apache.lucene.geo.Component2D;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.search.Query;

/**
 * Extracts the geometries from Lucene's queries, whose classes are not public. It builds the same
 * kind of query from probe geometries, and calls {@code equals} on the two. Each probe records the
 * geometry that it is compared with, and claims to be equal. So the queries are equal only if all
 * their other arguments are, and no vertex is read.
 */
final class GeometryProbe {
  private static final Component2D ANY = LatLonGeometry.create(new Point(0, 0));

  private GeometryProbe() {}

  /**
   * Returns the query's geometries if {@code factory} makes an equal query from {@code count} of
   * them, and otherwise null.
   */
  static LatLonGeometry[] onGlobe(
      Query query, int count, Function<LatLonGeometry[], Query> factory) {
    OnGlobe[] probes = new OnGlobe[count];
    Arrays.setAll(probes, i -> new OnGlobe());
    if (!factory.apply(probes).equals(query)) {
      return null;
    }
    LatLonGeometry[] geometries = new LatLonGeometry[count];
    Arrays.setAll(geometries, i -> probes[i].seen);
    return geometries;
  }

  /** Returns the query's geometry if {@code factory} makes an equal query from it, or else null. */
  static XYGeometry onPlane(Query query, Function<XYGeometry, Query> factory) {
    OnPlane probe = new OnPlane();
    return factory.apply(probe).equals(query) ? probe.seen : null;
  }

  /** Guesses the number of geometries from a lat/lon query's text, which has a comma after each. */
  static int count(String text) {
    int count = 0;
    for (int i = 0, depth = 0; i < text.length() - 1; i++) {
      switch (text.charAt(i)) {
        case '[', '(' -> depth++;
        case ']', ')' -> depth--;
        case ',' -> count += depth == 1 && text.charAt(i + 1) != ' ' ? 1 : 0;
        default -> {}
      }
    }
    return count;
  }

  private static final class OnGlobe extends LatLonGeometry {
    private LatLonGeometry seen;

    @Override
    protected Component2D toComponent2D() {
      return ANY;
    }

    @Override
    public boolean equals(Object other) {
      seen = other instanceof LatLonGeometry geometry ? geometry : null;
      return seen != null;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  private static final class OnPlane extends XYGeometry {
    private XYGeometry seen;

    @Override
    protected Component2D toComponent2D() {
      return ANY;
    }

    @Override
    public boolean equals(Object other) {
      seen = other instanceof XYGeometry geometry ? geometry : null;
      return seen != null;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }
}
