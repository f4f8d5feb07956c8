// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.spatial;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.Query;
import org.apache.lucene.spatial.SpatialStrategy;
import org.apache.lucene.spatial.query.SpatialArgs;
import org.apache.lucene.spatial.query.SpatialOperation;
import org.apache.lucene.spatial.query.UnsupportedSpatialOperation;
import org.apache.lucene.util.BytesRefBuilder;
import org.gridfile.query.DoubleShape;
import org.gridfile.query.GridDoublePoint;
import org.locationtech.spatial4j.context.SpatialContext;
import org.locationtech.spatial4j.shape.Circle;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.ShapeCollection;

/**
 * Indexes points, geodetic or planar, at full precision: as a two-dimensional {@link DoublePoint}
 * field, which {@code GridFileCodec} stores as a grid, and as binary doc values for distances.
 *
 * <ul>
 *   <li>It indexes a {@link Point} or a {@link ShapeCollection} of points. Give all of a document's
 *       points to one call of {@link #createIndexableFields}.
 *   <li>It searches for a {@link Rectangle}, {@link Circle} or {@link Point}, edges included.
 *   <li>{@link SpatialOperation#Intersects} matches a document with any point in the shape, and
 *       {@link SpatialOperation#IsWithin} one with all its points there.
 * </ul>
 */
public final class GridPointStrategy extends SpatialStrategy {
  /** Makes a strategy for one field. */
  public GridPointStrategy(SpatialContext context, String fieldName) {
    super(context, fieldName);
  }

  /**
   * Returns the fields for all of a document's points.
   *
   * @throws UnsupportedOperationException if the shape is not a point or a collection of points
   * @throws IllegalArgumentException if a coordinate is NaN or infinite
   */
  @Override
  public Field[] createIndexableFields(Shape shape) {
    List<Field> fields = new ArrayList<>();
    addPoints(shape, fields);
    if (!fields.isEmpty()) {
      BytesRefBuilder packed = new BytesRefBuilder();
      fields.forEach(point -> packed.append(point.binaryValue()));
      fields.add(new BinaryDocValuesField(getFieldName(), packed.get()));
    }
    return fields.toArray(new Field[0]);
  }

  private void addPoints(Shape shape, List<Field> fields) {
    if (shape instanceof Point point) {
      checkFinite(point);
      // Adding 0.0 turns -0.0 into 0.0, so that one place has one key.
      fields.add(new DoublePoint(getFieldName(), point.getX() + 0.0, point.getY() + 0.0));
    } else if (shape instanceof ShapeCollection<?> collection) {
      collection.forEach(member -> addPoints(member, fields));
    } else {
      throw new UnsupportedOperationException(
          "cannot index " + shape + "; pass a Point, or a ShapeCollection of points");
    }
  }

  private static void checkFinite(Point point) {
    if (!Double.isFinite(point.getX()) || !Double.isFinite(point.getY())) {
      throw new IllegalArgumentException(point + " is not a place; pass finite coordinates");
    }
  }

  /** Returns the distance to each document's nearest point. A document with none has no value. */
  @Override
  public DoubleValuesSource makeDistanceValueSource(Point queryPoint, double multiplier) {
    checkFinite(queryPoint);
    return new DistanceValuesSource(getFieldName(), ctx.getDistCalc(), queryPoint, multiplier);
  }

  /**
   * Returns a query with a constant score.
   *
   * @throws UnsupportedSpatialOperation for any operation but Intersects and IsWithin
   * @throws UnsupportedOperationException for any shape but a rectangle, circle or point
   */
  @Override
  public Query makeQuery(SpatialArgs args) {
    SpatialOperation operation = args.getOperation();
    if (!SpatialOperation.is(operation, SpatialOperation.Intersects, SpatialOperation.IsWithin)) {
      throw new UnsupportedSpatialOperation(operation);
    }
    QueryRelation relation =
        operation.equals(SpatialOperation.IsWithin)
            ? QueryRelation.WITHIN
            : QueryRelation.INTERSECTS;
    Shape shape = args.getShape();
    if (!(shape instanceof Rectangle || shape instanceof Circle || shape instanceof Point)) {
      throw new UnsupportedOperationException(
          "cannot search for " + shape + "; pass a Rectangle, Circle or Point");
    }
    Rectangle box = shape.getBoundingBox();
    DoubleShape exact = new Spatial4jShape(shape instanceof Point ? box : shape);
    if (shape instanceof Circle circle && Spatial4jCircle.supports(circle)) {
      Spatial4jCircle withMargin = new Spatial4jCircle(circle);
      box = withMargin.bounds();
      exact = withMargin;
    }
    // On the globe, -180 and 180 are one meridian, which only Spatial4j's own test knows.
    boolean wraps =
        ctx.isGeo()
            && !(shape instanceof Point)
            && (box.getCrossesDateLine() || box.getMinX() == -180 || box.getMaxX() == 180);
    double minX = wraps ? -180 : box.getMinX() + 0.0;
    double maxX = wraps ? 180 : box.getMaxX() + 0.0;
    double minY = box.getMinY() + 0.0;
    double maxY = box.getMaxY() + 0.0;
    if (relation == QueryRelation.INTERSECTS && !wraps && !(shape instanceof Circle)) {
      return GridDoublePoint.newBoxQuery(getFieldName(), minX, maxX, minY, maxY);
    }
    return GridDoublePoint.newShapeQuery(getFieldName(), relation, exact, minX, maxX, minY, maxY);
  }
}
