// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.gridfile.query.GridLatLonPoint;
import org.locationtech.spatial4j.shape.Point;

/** Lucene's distance sort, which also tells its origin. Wherever Solr runs it, it is Lucene's. */
final class NearestFirst extends SortField {
  private final SortField stock;
  private final Point origin;

  NearestFirst(SortField stock, Point origin) {
    super(stock.getField(), Type.CUSTOM);
    this.stock = stock;
    this.origin = origin;
  }

  /** Returns the same order, from a sort that skips the documents which are too far away. */
  SortField skipping() {
    return GridLatLonPoint.newDistanceSort(getField(), origin.getY(), origin.getX());
  }

  @Override
  public FieldComparator<?> getComparator(int numHits, Pruning pruning) {
    return stock.getComparator(numHits, pruning);
  }

  @Override
  public Object getMissingValue() {
    return stock.getMissingValue();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NearestFirst that && stock.equals(that.stock);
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
