// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;
import org.elasticsearch.common.util.BigArrays;
import org.elasticsearch.index.fielddata.IndexFieldData;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.MultiValueMode;
import org.elasticsearch.search.sort.BucketedSort;
import org.elasticsearch.search.sort.SortOrder;
import org.gridfile.plugins.internal.rank.RankedSearch;

/** A distance sort with its comparators wrapped, of the one class that the host can send on. */
final class WrappedSort extends IndexFieldData.XFieldComparatorSource {
  private final SortField host;
  private final RankedSearch.Wrapper wrapper;

  WrappedSort(SortField host, RankedSearch.Wrapper wrapper) {
    super(null, MultiValueMode.MIN, null);
    this.host = host;
    this.wrapper = wrapper;
  }

  @Override
  public FieldComparator<?> newComparator(
      String field, int numHits, Pruning pruning, boolean reversed) {
    return wrapper.wrap(host.getComparator(numHits, Pruning.NONE), numHits);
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
