// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.Circle;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Line;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.Rectangle;
import org.apache.lucene.geo.XYCircle;
import org.apache.lucene.geo.XYGeometry;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.geo.XYRectangle;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.PointInSetQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.query.internal.area.Geometries;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.XYKeys;
import org.gridfile.query.internal.segment.Clauses;

/** Finds the grid query that matches the same documents as one of Lucene's point queries. */
public final class StockQueries {
  /** Only {@code toString} needs the type, so any other range is shown as its raw keys. */
  private static final Map<Class<?>, KeyType> RANGE_TYPES =
      Map.of(
          LatLonPoint.newBoxQuery("", 0, 0, 0, 0).getClass(), KeyType.LAT_LON,
          FloatPoint.newRangeQuery("", new float[2], new float[2]).getClass(), KeyType.FLOAT,
          DoublePoint.newRangeQuery("", new double[2], new double[2]).getClass(), KeyType.DOUBLE);

  private static final Class<?> DISTANCE = LatLonPoint.newDistanceQuery("", 0, 0, 0).getClass();
  private static final Class<?> XY = XYPointField.newBoxQuery("", 0, 0, 0, 0).getClass();
  private static final Class<?> GEOMETRY =
      LatLonPoint.newGeometryQuery("", QueryRelation.INTERSECTS, new Point(0, 0)).getClass();

  private static final Class<?> FEATURE =
      LatLonPoint.newDistanceFeatureQuery("", 1, 0, 0, 1).getClass();

  private static final List<QueryRelation> RELATIONS =
      List.of(QueryRelation.INTERSECTS, QueryRelation.DISJOINT, QueryRelation.WITHIN);
  private static final Set<Class<?>> GEOMETRIES =
      Set.of(Polygon.class, Line.class, Point.class, Circle.class, Rectangle.class);

  /**
   * The grid query that replaces one of Lucene's.
   *
   * @param isDocValues recognises Lucene's doc values query for the same shape, if that should be
   *     replaced too
   */
  record Replacement(GridQuery grid, Predicate<Query> isDocValues) {
    Replacement(GridQuery grid) {
      this(grid, query -> false);
    }
  }

  /** The arguments of {@link LatLonPoint#newDistanceFeatureQuery}, without its weight. */
  public record DistanceFeature(String field, double latitude, double longitude, double pivot) {}

  private StockQueries() {}

  /** Returns the arguments of Lucene's distance feature query, or null if this is not one. */
  public static DistanceFeature distanceFeature(Query query) {
    if (query.getClass() != FEATURE) {
      return null;
    }
    String field = fieldOf(query);
    try {
      double[] a = numbers(query.toString(""));
      return a.length == 3
              && query.equals(LatLonPoint.newDistanceFeatureQuery(field, 1, a[0], a[1], a[2]))
          ? new DistanceFeature(field, a[0], a[1], a[2])
          : null;
    } catch (IllegalArgumentException wrongGuess) {
      return null;
    }
  }

  /** Returns the replacement for a query, or null if it has none. */
  static Replacement find(Query query) {
    if (query instanceof PointRangeQuery range
        && fitsGrid(range.getNumDims(), range.getBytesPerDim())) {
      int bytes = range.getBytesPerDim();
      return new Replacement(
          new GridBoxQuery(
              range.getField(),
              RANGE_TYPES.getOrDefault(range.getClass(), rawType(bytes)),
              Keys.box(range.getLowerPoint(), range.getUpperPoint(), bytes)));
    }
    if (query instanceof PointInSetQuery set && fitsGrid(set.getNumDims(), set.getBytesPerDim())) {
      int bytes = set.getBytesPerDim();
      return new Replacement(
          new GridSetQuery(
              set.getField(),
              rawType(bytes),
              set.getPackedPoints().stream().map(point -> Keys.box(point, point, bytes))));
    }
    // These classes are not public, so their arguments are guessed, and used only if Lucene makes
    // an equal query from them.
    try {
      if (query.getClass() == DISTANCE) {
        return circle(query, fieldOf(query));
      } else if (query.getClass() == GEOMETRY) {
        return geometries(query, fieldOf(query));
      }
      return query.getClass() == XY ? onPlane(query, fieldOf(query)) : null;
    } catch (IllegalArgumentException wrongGuess) {
      return null;
    }
  }

  private static boolean fitsGrid(int dimensions, int bytesPerDim) {
    return dimensions == 2 && (bytesPerDim == Integer.BYTES || bytesPerDim == Long.BYTES);
  }

  private static KeyType rawType(int bytesPerDim) {
    return bytesPerDim == Integer.BYTES ? KeyType.INT : KeyType.LONG;
  }

  private static Replacement circle(Query query, String field) {
    double[] a = numbers(query.toString(field));
    if (a.length != 3 || !query.equals(LatLonPoint.newDistanceQuery(field, a[0], a[1], a[2]))) {
      return null;
    }
    return new Replacement(
        new GridShapeQuery(field, KeyType.LAT_LON, new LatLonCircle(a[0], a[1], a[2])),
        LatLonDocValuesField.newSlowDistanceQuery(field, a[0], a[1], a[2])::equals);
  }

  private static Replacement geometries(Query query, String field) {
    Replacement single = geometries(query, field, 1);
    if (single != null) {
      return single;
    }
    String text = query.toString(field);
    int count = GeometryProbe.count(text);
    return count > 1 ? geometries(query, field, count) : containsPoint(query, field, text);
  }

  private static Replacement geometries(Query query, String field, int count) {
    for (QueryRelation relation : RELATIONS) {
      LatLonGeometry[] geometries =
          GeometryProbe.onGlobe(
              query, count, g -> LatLonPoint.newGeometryQuery(field, relation, g));
      if (geometries != null) {
        return replacementFor(field, relation, geometries);
      }
    }
    return null;
  }

  private static Replacement replacementFor(
      String field, QueryRelation relation, LatLonGeometry[] geometries) {
    for (LatLonGeometry geometry : geometries) {
      // Our query reads its geometries later, and an application's own subclass may be mutable.
      if (!GEOMETRIES.contains(geometry.getClass())) {
        return null;
      }
    }
    GridShapeQuery shape = new GridShapeQuery(field, KeyType.LAT_LON, new Geometries(geometries));
    Function<LatLonGeometry[], Query> docValues =
        g -> LatLonDocValuesField.newSlowGeometryQuery(field, relation, g);
    return new Replacement(
        switch (relation) {
          case INTERSECTS, CONTAINS -> shape;
          case WITHIN -> EveryPointQuery.within(shape);
          case DISJOINT -> EveryPointQuery.disjoint(shape);
        },
        other ->
            Arrays.equals(geometries, GeometryProbe.onGlobe(other, geometries.length, docValues)));
  }

  /**
   * Recognises CONTAINS, where Lucene rejects a probe geometry and makes a clause for each point.
   */
  private static Replacement containsPoint(Query query, String field, String text) {
    double[] a = numbers(text);
    if (a.length != 2) {
      return null;
    }
    Point point = new Point(a[1], a[0]);
    return LatLonPoint.newGeometryQuery(field, QueryRelation.CONTAINS, point)
                instanceof ConstantScoreQuery constant
            && constant.getQuery() instanceof BooleanQuery bool
            && query.equals(Clauses.query(bool.clauses().get(0)))
        ? new Replacement(new GridShapeQuery(field, KeyType.LAT_LON, new Geometries(point)))
        : null;
  }

  private static Replacement onPlane(Query query, String field) {
    XYGeometry geometry =
        GeometryProbe.onPlane(query, g -> XYPointField.newGeometryQuery(field, g));
    if (geometry instanceof XYRectangle box) {
      return new Replacement(
          new GridBoxQuery(field, KeyType.XY, XYKeys.box(box.minX, box.maxX, box.minY, box.maxY)));
    }
    if (!(geometry instanceof XYCircle || geometry instanceof XYPolygon)) {
      return null;
    }
    return new Replacement(
        new GridShapeQuery(field, KeyType.XY, new Geometries(geometry)),
        other -> other.equals(XYDocValuesField.newSlowGeometryQuery(field, geometry)));
  }

  /**
   * Parses the first few doubles in a query's text. A regular expression would take as long as a
   * whole cached search.
   */
  private static double[] numbers(String text) {
    double[] numbers = new double[4];
    int count = 0;
    for (int dot = text.indexOf('.'); dot >= 0 && count < numbers.length; ) {
      int start = dot;
      int end = dot;
      while (start > 0 && isInDouble(text.charAt(start - 1))) {
        start--;
      }
      do {
        end++;
      } while (end < text.length() && isInDouble(text.charAt(end)));
      numbers[count++] = Double.parseDouble(text.substring(start, end));
      dot = text.indexOf('.', end);
    }
    return Arrays.copyOf(numbers, count);
  }

  private static boolean isInDouble(char c) {
    return (c >= '0' && c <= '9') || c == '-' || c == 'E';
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
