// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.MultiValueMode;
import org.elasticsearch.search.sort.BucketedSort;
import org.elasticsearch.search.sort.SortOrder;

/** A distance sort with its comparators wrapped, of the one class that the host can send on. */
final class WrappedSort extends IndexFieldData.XFieldComparatorSource {
  private final SortField host;
  private final UnaryOperator<FieldComparator<?>> wrapper;

  WrappedSort(SortField host, UnaryOperator<FieldComparator<?>> wrapper) {
    super(null, MultiValueMode.MIN, null);
    this.host = host;
    this.wrapper = wrapper;
  }

  @Override
  public FieldComparator<?> newComparator(
      String field, int numHits, Pruning pruning, boolean reversed) {
    FieldComparator<?> comparator = host.getComparator(numHits, Pruning.NONE);
    return pruning == Pruning.NONE ? comparator : wrapper.apply(comparator);
  }

  @Override
  public SortField.Type reducedType() {
    return SortField.Type.DOUBLE;
  }

  @Override
  public BucketedSort newBucketedSort(
      BigArrays arrays,
      SortOrder order,
      DocValueFormat format,
      int size,
      BucketedSort.ExtraData extra) {
    throw new UnsupportedOperationException("only hits are sorted by this");
  }
}
