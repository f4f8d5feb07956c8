// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.FloatPoint;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.LatLonGeometry;
import org.apache.lucene.geo.Point;
import org.apache.lucene.geo.XYCircle;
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
  private static final Class<?> GEOMETRY =
      LatLonPoint.newGeometryQuery("", QueryRelation.INTERSECTS, new Point(0, 0)).getClass();

  private static final List<QueryRelation> RELATIONS =
      List.of(QueryRelation.INTERSECTS, QueryRelation.DISJOINT, QueryRelation.WITHIN);
  private static final List<QueryRelation> POINT_RELATIONS =
      Stream.concat(Stream.of(QueryRelation.CONTAINS), RELATIONS.stream()).toList();

  private static final Pattern NUMBER = Pattern.compile("-?\\d+\\.\\d+(?:E-?\\d+)?");

  /**
   * A grid query, and how to make Lucene's query on doc values for the same shape, if ours should
   * take that one's place too.
   */
  record Twin(GridQuery grid, Supplier<Query> docValues) {
    Twin(GridQuery grid) {
      this(grid, () -> null);
    }
  }

  private StockQueries() {}

  /** Returns null if there is none. */
  static Twin find(Query query) {
    if (query instanceof PointRangeQuery range
        && fitsGrid(range.getNumDims(), range.getBytesPerDim())) {
      int bytes = range.getBytesPerDim();
      return new Twin(
          new GridBoxQuery(
              range.getField(),
              RANGE_TYPES.getOrDefault(range.getClass(), rawType(bytes)),
              Keys.box(range.getLowerPoint(), range.getUpperPoint(), bytes)));
    }
    if (query instanceof PointInSetQuery set && fitsGrid(set.getNumDims(), set.getBytesPerDim())) {
      int bytes = set.getBytesPerDim();
      return new Twin(
          new GridSetQuery(
              set.getField(),
              rawType(bytes),
              set.getPackedPoints().stream().map(point -> Keys.box(point, point, bytes))));
    }
    // These classes are not public, so their arguments are read from their text. That is only a
    // guess, which is used if Lucene makes an equal query from it.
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

  private static Twin circle(Query query, String field) {
    double[] a = numbers(query, field).stream().mapToDouble(Double::parseDouble).toArray();
    if (a.length != 3 || !query.equals(LatLonPoint.newDistanceQuery(field, a[0], a[1], a[2]))) {
      return null;
    }
    return new Twin(
        new GridShapeQuery(field, KeyType.LAT_LON, new LatLonCircle(a[0], a[1], a[2])),
        () -> LatLonDocValuesField.newSlowDistanceQuery(field, a[0], a[1], a[2]));
  }

  private static Twin geometries(Query query, String field) {
    LatLonGeometry[] geometries = GeometryText.parse(query.toString(field));
    // The text does not show the relation, so try the likely ones first.
    boolean isPoint = geometries.length == 1 && geometries[0] instanceof Point;
    for (QueryRelation relation : isPoint ? POINT_RELATIONS : RELATIONS) {
      if (query.equals(onlyClause(LatLonPoint.newGeometryQuery(field, relation, geometries)))) {
        GridShapeQuery shape =
            new GridShapeQuery(field, KeyType.LAT_LON, new Geometries(geometries));
        return new Twin(
            switch (relation) {
              case INTERSECTS, CONTAINS -> shape;
              case WITHIN -> EveryPointQuery.within(shape);
              case DISJOINT -> EveryPointQuery.disjoint(shape);
            },
            () ->
                relation == QueryRelation.CONTAINS
                    ? null
                    : LatLonDocValuesField.newSlowGeometryQuery(field, relation, geometries));
      }
    }
    return null;
  }

  /** Lucene asks whether a document contains some points with a clause for each. */
  private static Query onlyClause(Query query) {
    return query instanceof ConstantScoreQuery constant
            && constant.getQuery() instanceof BooleanQuery bool
            && bool.clauses().size() == 1
        ? Clauses.query(bool.clauses().get(0))
        : query;
  }

  /** Leaves polygons, for which Lucene prepares too little to pay for reading their text. */
  private static Twin onPlane(Query query, String field) {
    Float[] a = numbers(query, field).stream().map(Float::valueOf).toArray(Float[]::new);
    if (a.length == 3 && query.equals(XYPointField.newDistanceQuery(field, a[0], a[1], a[2]))) {
      return new Twin(
          new GridShapeQuery(field, KeyType.XY, new Geometries(new XYCircle(a[0], a[1], a[2]))));
    }
    if (a.length == 4 && query.equals(XYPointField.newBoxQuery(field, a[0], a[1], a[2], a[3]))) {
      return new Twin(new GridBoxQuery(field, KeyType.XY, XYKeys.box(a[0], a[1], a[2], a[3])));
    }
    return null;
  }

  /** Returns the first few numbers in a query's text. */
  private static List<String> numbers(Query query, String field) {
    return NUMBER
        .matcher(query.toString(field))
        .results()
        .limit(5)
        .map(MatchResult::group)
        .toList();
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
