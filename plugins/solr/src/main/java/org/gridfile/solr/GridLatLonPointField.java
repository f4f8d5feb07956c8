// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.Collection;
import java.util.Map;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.Query;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.LatLonPointSpatialField;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.QParser;
import org.gridfile.query.GridLatLonPoint;
import org.locationtech.spatial4j.distance.DistanceUtils;
import org.locationtech.spatial4j.shape.Circle;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Rectangle;
import org.locationtech.spatial4j.shape.Shape;

/**
 * A {@link LatLonPointSpatialField} that searches with the grid queries. It indexes the same data
 * and gives the same answers, so either class can replace the other without reindexing.
 *
 * <p>It adds partial match, {@code field:"47.37,*"} or {@code field:"*,8.54"}, and exact match,
 * {@code field:"47.37,8.54"}. {@link GridQueryComponent} speeds up its distance sort, and {@link
 * GridFacetComponent} gives it heat maps, whose cells it sets by the {@code prefixTree}, {@code
 * maxLevels} and {@code maxDistErr} of Solr's prefix-tree type.
 */
public final class GridLatLonPointField extends LatLonPointSpatialField {
  private IndexSchema schema;
  private PrefixTreeType prefixTree;

  /** Called by Solr. */
  public GridLatLonPointField() {}

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    super.init(schema, args);
    prefixTree = PrefixTreeType.of(schema, ctx, distanceUnits, args);
  }

  PrefixTreeType prefixTree() {
    return prefixTree;
  }

  @Override
  public void inform(IndexSchema schema) {
    super.inform(schema);
    this.schema = schema;
  }

  @Override
  protected LatLonPointSpatialStrategy newSpatialStrategy(String name) {
    SchemaField field = schema.getField(name);
    return new LatLonPointSpatialStrategy(ctx, name, field.indexed(), field.hasDocValues()) {
      @Override
      public DoubleValuesSource makeDistanceValueSource(Point origin, double multiplier) {
        DoubleValuesSource stock = super.makeDistanceValueSource(origin, multiplier);
        return field.indexed() ? new DistanceSource(stock, origin) : stock;
      }

      @Override
      protected Query makeQueryFromIndex(Shape shape) {
        if (shape instanceof Circle circle) {
          Point center = circle.getCenter();
          // Multiplied in Solr's order, so that the radius is the same to the last bit.
          double meters = circle.getRadius() * DistanceUtils.DEG_TO_KM * 1000;
          return GridLatLonPoint.newDistanceQuery(name, center.getY(), center.getX(), meters);
        } else if (shape instanceof Rectangle box) {
          return GridLatLonPoint.newBoxQuery(
              name, box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
        } else if (shape instanceof Point point) {
          return GridLatLonPoint.newDistanceQuery(name, point.getY(), point.getX(), 0);
        }
        return super.makeQueryFromIndex(shape);
      }
    };
  }

  @Override
  public Query getFieldQuery(QParser parser, SchemaField field, String value) {
    // Solr's own syntax is Operation(shape), and it refuses a value without parentheses.
    if (value.contains("(")) {
      return super.getFieldQuery(parser, field, value);
    }
    Coordinates place = Coordinates.parse(field, value, "lat,lon");
    return FieldQueries.onPoints(field, () -> match(field.getName(), place));
  }

  private static Query match(String name, Coordinates place) {
    if (place.isOpen(0) && place.isOpen(1)) {
      return GridLatLonPoint.newBoxQuery(name, -90, 90, -180, 180);
    } else if (place.isOpen(0)) {
      return GridLatLonPoint.newLongitudeQuery(name, place.get(1));
    } else if (place.isOpen(1)) {
      return GridLatLonPoint.newLatitudeQuery(name, place.get(0));
    }
    return GridLatLonPoint.newExactQuery(name, place.get(0), place.get(1));
  }

  @Override
  public Query getSetQuery(QParser parser, SchemaField field, Collection<String> values) {
    return FieldQueries.anyOf(parser, field, values);
  }
}
