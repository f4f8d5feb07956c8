// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;

/**
 * Reads back the geometries that Lucene's query on the globe prints. It is lenient: the two lines
 * of Lucene print them a little differently, and the caller checks the result against the query.
 */
final class GeometryText {
  private static final int MAX_EXACT_DIGITS = 15;

  private final String text;
  private int at;

  private GeometryText(String text) {
    this.text = text;
    at = text.indexOf('[') + 1;
  }

  /** Throws {@link IllegalArgumentException} at anything but Lucene's five kinds of geometry. */
  static LatLonGeometry[] parse(String text) {
    GeometryText parser = new GeometryText(text);
    List<LatLonGeometry> geometries = new ArrayList<>();
    while (!parser.skip("]")) {
      geometries.add(parser.geometry());
      parser.skipPast(',');
    }
    return geometries.toArray(LatLonGeometry[]::new);
  }

  private LatLonGeometry geometry() {
    if (skip("Polygon") || text.startsWith("[", at)) {
      return polygon();
    } else if (skip("Line(")) {
      double[][] lonsAndLats = pairs();
      return new Line(lonsAndLats[1], lonsAndLats[0]);
    } else if (skip("Point(")) {
      double longitude = number();
      return new Point(number(), longitude);
    } else if (skip("Circle(")) {
      return new Circle(number(), number(), number());
    } else if (skip("Rectangle(")) {
      return new Rectangle(number(), number(), number(), number());
    }
    throw new IllegalArgumentException("unknown geometry");
  }

  private Polygon polygon() {
    double[][] latsAndLons = pairs();
    List<Polygon> holes = new ArrayList<>();
    while (skip(", holes=[") || skip(", ")) {
      skip("Polygon");
      double[][] hole = pairs();
      holes.add(new Polygon(hole[0], hole[1]));
    }
    return new Polygon(latsAndLons[0], latsAndLons[1], holes.toArray(Polygon[]::new));
  }

  /** Reads pairs in brackets, and returns their first numbers and their second. */
  private double[][] pairs() {
    int start = at;
    int size = 0;
    for (; skip("["); size++) {
      skipPast(']');
      skip(" ");
    }
    at = start;
    double[][] pairs = new double[2][size];
    for (int i = 0; i < size; i++) {
      pairs[0][i] = number();
      pairs[1][i] = number();
      skipPast(']');
      skip(" ");
    }
    return pairs;
  }

  private double number() {
    while (at < text.length() && !isNumeric(text.charAt(at))) {
      at++;
    }
    int start = at;
    while (at < text.length() && isNumeric(text.charAt(at))) {
      at++;
    }
    return decimal(start, at);
  }

  /**
   * Parses a number. Up to 15 digits, and any power of ten that scales them, are exact as doubles,
   * so one division rounds as {@code parseDouble} does, which allocates more than a search.
   */
  private double decimal(int start, int end) {
    boolean negative = text.startsWith("-", start);
    int first = negative ? start + 1 : start;
    int point = text.indexOf('.', first);
    boolean plain = end - first <= MAX_EXACT_DIGITS + 1 && point >= 0 && point < end;
    long digits = 0;
    double scale = 1;
    for (int i = first; plain && i < end; i++) {
      if (i != point) {
        int digit = text.charAt(i) - '0';
        plain = digit >= 0 && digit <= 9;
        digits = 10 * digits + digit;
        scale *= i > point ? 10 : 1;
      }
    }
    if (!plain) {
      return Double.parseDouble(text.substring(start, end));
    }
    return negative ? -(digits / scale) : digits / scale;
  }

  private static boolean isNumeric(char c) {
    return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == 'E';
  }

  private boolean skip(String word) {
    boolean found = text.regionMatches(true, at, word, 0, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  private void skipPast(char c) {
    int found = text.indexOf(c, at);
    at = found < 0 ? text.length() : found + 1;
  }
}
