// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.Map;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.geo.XYEncodingUtils;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.queries.function.FunctionValues;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.function.docvalues.FloatDocValues;

/** One coordinate of a single-valued {@link XYDocValuesField}; 0 if a document has no point. */
final class XYValueSource extends ValueSource {
  private final String field;
  private final int dimension;

  XYValueSource(String field, int dimension) {
    this.field = field;
    this.dimension = dimension;
  }

  @Override
  public FunctionValues getValues(Map<Object, Object> context, LeafReaderContext leaf)
      throws IOException {
    SortedNumericDocValues points = DocValues.getSortedNumeric(leaf.reader(), field);
    return new FloatDocValues(this) {
      private int current = -1;
      private boolean exists;
      private float value;

      @Override
      public boolean exists(int doc) throws IOException {
        if (doc != current) {
          current = doc;
          exists = points.advanceExact(doc);
          if (exists) {
            value = coordinate(points.nextValue());
          }
        }
        return exists;
      }

      @Override
      public float floatVal(int doc) throws IOException {
        return exists(doc) ? value : 0;
      }
    };
  }

  private float coordinate(long point) {
    return XYEncodingUtils.decode((int) (dimension == 0 ? point >> 32 : point));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof XYValueSource that
        && field.equals(that.field)
        && dimension == that.dimension;
  }

  @Override
  public int hashCode() {
    return 31 * field.hashCode() + dimension;
  }

  @Override
  public String description() {
    return (dimension == 0 ? "x(" : "y(") + field + ")";
  }
}
