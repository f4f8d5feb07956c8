// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.valuesource.VectorValueSource;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.solr.response.TextResponseWriter;
import org.apache.solr.schema.FieldType;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.SpatialQueryable;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SpatialOptions;
import org.apache.solr.uninverting.UninvertingReader;
import org.gridfile.query.GridXYPoint;

/**
 * A point in the plane, written {@code x,y} and indexed as two floats.
 *
 * <p>It answers ranges ({@code field:[1,2 TO 3,*]}), partial match ({@code field:"1,*"}), exact
 * match, and {@code geofilt} and {@code bbox} with a Euclidean {@code d}. With doc values it is a
 * vector for functions such as {@code dist(2,field,vector(1,2))}.
 */
public final class GridXYPointField extends FieldType implements SpatialQueryable {
  /** Called by Solr. */
  public GridXYPointField() {}

  @Override
  protected void checkSupportsDocValues() {}

  @Override
  protected boolean enableDocValuesByDefault() {
    return true;
  }

  @Override
  public void checkSchemaField(SchemaField field) {
    super.checkSchemaField(field);
    // Solr decodes the doc values of its own types only, so an atomic update would drop the point.
    if (field.hasDocValues() && field.useDocValuesAsStored() && !field.stored()) {
      throw Coordinates.badRequest(
          field,
          "Solr cannot return a planar point from doc values;"
              + " set stored=\"true\" or useDocValuesAsStored=\"false\"");
    }
  }

  @Override
  public boolean isPolyField() {
    return true;
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    Coordinates point = parse(field, value.toString());
    float x = point.getFloat(0);
    float y = point.getFloat(1);
    List<IndexableField> fields = new ArrayList<>();
    if (field.indexed()) {
      fields.add(new XYPointField(field.getName(), x, y));
    }
    if (field.hasDocValues()) {
      fields.add(new XYDocValuesField(field.getName(), x, y));
    }
    if (field.stored()) {
      fields.add(new StoredField(field.getName(), value.toString()));
    }
    return fields;
  }

  @Override
  public Query getFieldQuery(QParser parser, SchemaField field, String value) {
    return getSpecializedRangeQuery(parser, field, value, value, true, true);
  }

  @Override
  public Query getSetQuery(QParser parser, SchemaField field, Collection<String> values) {
    return FieldQueries.anyOf(parser, field, values);
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    // Solr's default would look for norms, which points lack.
    return field.hasDocValues()
        ? super.getExistenceQuery(parser, field)
        : getSpecializedExistenceQuery(parser, field);
  }

  @Override
  protected Query getSpecializedRangeQuery(
      QParser parser,
      SchemaField field,
      String from,
      String to,
      boolean minInclusive,
      boolean maxInclusive) {
    Coordinates min = parse(field, from == null ? "*,*" : from);
    Coordinates max = parse(field, to == null ? "*,*" : to);
    return box(
        field,
        lower(min, 0, minInclusive),
        upper(max, 0, maxInclusive),
        lower(min, 1, minInclusive),
        upper(max, 1, maxInclusive));
  }

  private static float lower(Coordinates corner, int dimension, boolean inclusive) {
    if (corner.isOpen(dimension)) {
      return Float.NEGATIVE_INFINITY;
    }
    return inclusive ? corner.getFloat(dimension) : Math.nextUp(corner.getFloat(dimension));
  }

  private static float upper(Coordinates corner, int dimension, boolean inclusive) {
    if (corner.isOpen(dimension)) {
      return Float.POSITIVE_INFINITY;
    }
    return inclusive ? corner.getFloat(dimension) : Math.nextDown(corner.getFloat(dimension));
  }

  private static Query box(SchemaField field, float minX, float maxX, float minY, float maxY) {
    // A reversed range is empty, as on Solr's numeric fields.
    return FieldQueries.onPoints(
        field,
        () ->
            minX > maxX || minY > maxY
                ? new MatchNoDocsQuery()
                : GridXYPoint.newBoxQuery(field.getName(), minX, maxX, minY, maxY));
  }

  @Override
  public Query createSpatialQuery(QParser parser, SpatialOptions options) {
    SchemaField field = options.field;
    Coordinates center = parse(field, options.pointStr);
    float x = center.getFloat(0);
    float y = center.getFloat(1);
    float d = (float) options.distance;
    // Lucene refuses a circle without a radius.
    if (options.bbox || d == 0) {
      return box(field, x - d, x + d, y - d, y + d);
    }
    return FieldQueries.onPoints(
        field, () -> GridXYPoint.newDistanceQuery(field.getName(), x, y, d));
  }

  /** Solr asks for it, but distances in the plane do not use it. */
  @Override
  public double getSphereRadius() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public ValueSource getValueSource(SchemaField field, QParser parser) {
    if (!field.hasDocValues() || field.multiValued()) {
      throw Coordinates.badRequest(
          field, "functions need docValues=\"true\" and multiValued=\"false\"");
    }
    return new VectorValueSource(
        List.of(new XYValueSource(field.getName(), 0), new XYValueSource(field.getName(), 1)));
  }

  @Override
  public SortField getSortField(SchemaField field, boolean top) {
    throw Coordinates.badRequest(
        field, "points have no order; sort by dist(2," + field.getName() + ",vector(x,y))");
  }

  @Override
  public UninvertingReader.Type getUninversionType(SchemaField field) {
    return null;
  }

  @Override
  public void write(TextResponseWriter writer, String name, IndexableField field)
      throws IOException {
    writer.writeStr(name, field.stringValue(), true);
  }

  private static Coordinates parse(SchemaField field, String value) {
    return Coordinates.parse(field, value, "x,y");
  }
}
