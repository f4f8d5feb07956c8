// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DoubleValues;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.SortField;
import org.locationtech.spatial4j.shape.Point;

/** Solr's own {@code geodist()}, whose ascending sort {@link GridQueryComponent} can recognise. */
final class DistanceSource extends DoubleValuesSource {
  private final DoubleValuesSource stock;
  private final Point origin;

  DistanceSource(DoubleValuesSource stock, Point origin) {
    this.stock = stock;
    this.origin = origin;
  }

  @Override
  public SortField getSortField(boolean reverse) {
    SortField sort = stock.getSortField(reverse);
    return reverse ? sort : new NearestFirst(sort, origin);
  }

  @Override
  public DoubleValues getValues(LeafReaderContext leaf, DoubleValues scores) throws IOException {
    return stock.getValues(leaf, scores);
  }

  @Override
  public boolean needsScores() {
    return false;
  }

  @Override
  public boolean isCacheable(LeafReaderContext leaf) {
    return stock.isCacheable(leaf);
  }

  @Override
  public DoubleValuesSource rewrite(IndexSearcher searcher) {
    return this;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof DistanceSource that && stock.equals(that.stock);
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
