// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.XYKeys;

/** Finds the grid query that matches the same documents as one of Lucene's point queries. */
final class StockQueries {
  /** Only {@code toString} needs the type, so any other range is shown as its raw keys. */
  private static final Map<Class<?>, KeyType> RANGE_TYPES =
      Map.of(
          LatLonPoint.newBoxQuery("", 0, 0, 0, 0).getClass(), KeyType.LAT_LON,
          FloatPoint.newRangeQuery("", new float[2], new float[2]).getClass(), KeyType.FLOAT,
          DoublePoint.newRangeQuery("", new double[2], new double[2]).getClass(), KeyType.DOUBLE);

  private static final Class<?> DISTANCE = LatLonPoint.newDistanceQuery("", 0, 0, 0).getClass();
  private static final Class<?> XY = XYPointField.newBoxQuery("", 0, 0, 0, 0).getClass();
  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(?:E-?\\d+)?");

  private StockQueries() {}

  /** Returns the grid query, or the same query if there is none. */
  static Query convert(Query query) {
    if (query instanceof PointRangeQuery range
        && fitsGrid(range.getNumDims(), range.getBytesPerDim())) {
      int bytes = range.getBytesPerDim();
      return new GridBoxQuery(
          range.getField(),
          RANGE_TYPES.getOrDefault(range.getClass(), rawType(bytes)),
          Keys.box(range.getLowerPoint(), range.getUpperPoint(), bytes));
    }
    if (query instanceof PointInSetQuery set && fitsGrid(set.getNumDims(), set.getBytesPerDim())) {
      int bytes = set.getBytesPerDim();
      return new GridSetQuery(
          set.getField(),
          rawType(bytes),
          set.getPackedPoints().stream().map(point -> Keys.box(point, point, bytes)));
    }
    return query.getClass() == DISTANCE || query.getClass() == XY ? convertShape(query) : query;
  }

  private static boolean fitsGrid(int dimensions, int bytesPerDim) {
    return dimensions == 2 && (bytesPerDim == Integer.BYTES || bytesPerDim == Long.BYTES);
  }

  private static KeyType rawType(int bytesPerDim) {
    return bytesPerDim == Integer.BYTES ? KeyType.INT : KeyType.LONG;
  }

  /**
   * These queries' classes are not public, so their arguments are read from their text. That is
   * only a guess, which is used if Lucene makes an equal query from it.
   */
  private static Query convertShape(Query query) {
    String field = fieldOf(query);
    String text = query.toString(field);
    Matcher numbers = NUMBER.matcher(text);
    List<String> args = numbers.results().limit(5).map(match -> match.group()).toList();
    try {
      if (query.getClass() == DISTANCE && args.size() == 3) {
        double[] a = args.stream().mapToDouble(Double::parseDouble).toArray();
        if (query.equals(LatLonPoint.newDistanceQuery(field, a[0], a[1], a[2]))) {
          return new GridShapeQuery(field, KeyType.LAT_LON, new LatLonCircle(a[0], a[1], a[2]));
        }
      } else if (args.size() == 3) {
        Float[] a = args.stream().map(Float::valueOf).toArray(Float[]::new);
        if (query.equals(XYPointField.newDistanceQuery(field, a[0], a[1], a[2]))) {
          return new GridShapeQuery(
              field, KeyType.XY, new Geometries(new XYCircle(a[0], a[1], a[2])));
        }
      } else if (args.size() == 4) {
        Float[] a = args.stream().map(Float::valueOf).toArray(Float[]::new);
        if (query.equals(XYPointField.newBoxQuery(field, a[0], a[1], a[2], a[3]))) {
          return new GridBoxQuery(field, KeyType.XY, XYKeys.box(a[0], a[1], a[2], a[3]));
        }
      }
      return query;
    } catch (IllegalArgumentException wrongGuess) {
      return query;
    }
  }

  private static String fieldOf(Query query) {
    String[] found = {null};
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String field) {
            found[0] = field;
            return false;
          }
        });
    return found[0];
  }
}
