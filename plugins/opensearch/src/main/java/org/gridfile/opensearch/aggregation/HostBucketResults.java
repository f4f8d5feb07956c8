// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.query.host.CellRows;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.core.common.io.stream.Writeable;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.AggregationBuilder;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.opensearch.search.aggregations.bucket.filter.InternalFilters;
import org.opensearch.search.aggregations.bucket.range.InternalRange;
import org.opensearch.search.aggregations.bucket.range.RangeAggregator;

/** Makes OpenSearch's buckets and results, where the hosts' classes differ. */
final class HostBucketResults extends BucketResults {
  private final NamedWriteableRegistry readers;

  HostBucketResults(
      Aggregation aggregation, AggregationBuilder builder, NamedWriteableRegistry readers) {
    super(aggregation, builder);
    this.readers = readers;
  }

  /** Makes a result whose class is in a module that no plugin may extend. */
  static InternalAggregation ofModule(
      Aggregation aggregation, NamedWriteableRegistry readers, Writeable body) throws IOException {
    return received(aggregation, readers, body)
        .readNamedWriteable(InternalAggregation.class, aggregation.type());
  }

  @Override
  InternalAggregation grid(CellRows cells, Children children) throws IOException {
    List<InternalAggregations> all = new ArrayList<>(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      all.add(children.of(i));
    }
    // These must not pass through the wire, where they lose what merging the slices needs.
    Iterator<InternalAggregations> each = all.iterator();
    return ofModule(aggregation, readers, out -> writeGrid(out, cells))
        .copyWithRewritenBuckets(none -> each.next());
  }

  private void writeGrid(StreamOutput out, CellRows cells) throws IOException {
    int size = aggregation.integer("size");
    out.writeVInt(size == Integer.MAX_VALUE ? 0 : size);
    out.writeVInt(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      out.writeLong(cells.key(i));
      out.writeVLong(cells.count(i));
      InternalAggregations.EMPTY.writeTo(out);
    }
  }

  @Override
  InternalFilters.InternalBucket filterBucket(
      FiltersAggregationBuilder filters, String key, long count, InternalAggregations children) {
    return new InternalFilters.InternalBucket(key, count, children, filters.isKeyed());
  }

  @Override
  InternalFilters filters(
      FiltersAggregationBuilder filters, List<InternalFilters.InternalBucket> buckets) {
    return new InternalFilters(
        aggregation.name(), buckets, filters.isKeyed(), aggregation.metadata());
  }

  @Override
  <B extends InternalRange.Bucket> B ringBucket(
      InternalRange.Factory<B, ?> factory,
      RangeAggregator.Range range,
      long count,
      InternalAggregations children) {
    return factory.createBucket(
        range.getKey(),
        range.getFrom(),
        range.getTo(),
        count,
        children,
        aggregation.isTrue("keyed"),
        DocValueFormat.RAW);
  }
}
