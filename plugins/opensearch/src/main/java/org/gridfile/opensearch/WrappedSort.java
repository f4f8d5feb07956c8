// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.opensearch.common.util.BigArrays;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.MultiValueMode;
import org.opensearch.search.sort.BucketedSort;
import org.opensearch.search.sort.SortOrder;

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
