// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.spatial;

import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.locationtech.spatial4j.distance.DistanceCalculator;
import org.locationtech.spatial4j.shape.Point;

/** The distance to each document's nearest point, from doc values of packed points. */
final class DistanceValuesSource extends DoubleValuesSource {
  private final String field;
  private final DistanceCalculator calculator;
  private final Point origin;
  private final double multiplier;

  DistanceValuesSource(
      String field, DistanceCalculator calculator, Point origin, double multiplier) {
    this.field = field;
    this.calculator = calculator;
    this.origin = origin;
    this.multiplier = multiplier;
  }

  @Override
  public DoubleValues getValues(LeafReaderContext context, DoubleValues scores) throws IOException {
    BinaryDocValues values = DocValues.getBinary(context.reader(), field);
    return new DoubleValues() {
      @Override
      public boolean advanceExact(int doc) throws IOException {
        return values.advanceExact(doc);
      }

      @Override
      public double doubleValue() throws IOException {
        return nearest(values.binaryValue()) * multiplier;
      }
    };
  }

  private double nearest(BytesRef points) {
    double least = Double.POSITIVE_INFINITY;
    for (int at = points.offset; at < points.offset + points.length; at += 2 * Double.BYTES) {
      double x = DoublePoint.decodeDimension(points.bytes, at);
      double y = DoublePoint.decodeDimension(points.bytes, at + Double.BYTES);
      least = Math.min(least, calculator.distance(origin, x, y));
    }
    return least;
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return DocValues.isCacheable(context, field);
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DistanceValuesSource that
        && field.equals(that.field)
        && calculator.equals(that.calculator)
        && origin.equals(that.origin)
        && Double.compare(multiplier, that.multiplier) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, origin, multiplier);
  }

  @Override
  public String toString() {
    return "distance(" + field + ", " + origin + ") * " + multiplier;
  }
}
