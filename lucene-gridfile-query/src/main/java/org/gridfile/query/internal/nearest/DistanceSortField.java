// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.lang.reflect.Type;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.gridfile.query.internal.area.Metric;

/** Lucene's sort by distance, with skipping around its comparator. */
public final class DistanceSortField extends SortField {
  private final Metric metric;
  private final SortField stock;

  public DistanceSortField(String field, Metric metric) {
    super(field, Type.CUSTOM);
    this.metric = metric;
    stock = metric.sortField(field);
  }

  @Override
  public FieldComparator<?> getComparator(int numHits, Pruning pruning) {
    FieldComparator<?> comparator = stock.getComparator(numHits, pruning);
    return pruning == Pruning.NONE ? comparator : skipping(comparator);
  }

  private <T> FieldComparator<T> skipping(FieldComparator<T> comparator) {
    // The values of Lucene's distance comparators are Doubles.
    return new SkippingComparator<>(
        comparator, getField(), metric, value -> (Double) value, true, null, null);
  }

  @Override
  public Object getMissingValue() {
    return stock.getMissingValue();
  }

  @Override
  @SuppressWarnings("deprecation") // on Lucene 10, where it must still refuse what Lucene's does
  public void setMissingValue(Object missingValue) {
    stock.setMissingValue(missingValue);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DistanceSortField that && stock.equals(that.stock);
  }

  @Override
  public int hashCode() {
    return stock.hashCode();
  }

  @Override
  public String toString() {
    return stock.toString();
  }
}
