// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.elasticsearch.common.io.stream.BytesStreamOutput;
import org.elasticsearch.common.io.stream.NamedWriteableAwareStreamInput;
import org.elasticsearch.common.io.stream.NamedWriteableRegistry;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.io.stream.Writeable;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.bucket.composite.InternalComposite;
import org.elasticsearch.search.aggregations.bucket.composite.MissingOrder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.filter.FiltersAggregator;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilter;
import org.elasticsearch.search.aggregations.bucket.filter.InternalFilters;
import org.elasticsearch.search.aggregations.bucket.range.GeoDistanceAggregationBuilder;
import org.elasticsearch.search.aggregations.bucket.range.InternalGeoDistance;
import org.elasticsearch.search.aggregations.bucket.range.InternalRange;
import org.elasticsearch.search.aggregations.bucket.range.RangeAggregator;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.query.host.CellRows;

/** Makes the host's own result of an aggregation from a collector's cells. */
abstract class BucketResults {
  private static final NamedWriteableRegistry TILE_FORMAT =
      new NamedWriteableRegistry(
          List.of(
              new NamedWriteableRegistry.Entry(
                  DocValueFormat.class,
                  DocValueFormat.GEOTILE.getWriteableName(),
                  in -> DocValueFormat.GEOTILE)));

  /** Gives the results beneath a cell. */
  @FunctionalInterface
  interface Children {
    InternalAggregations of(int cell) throws IOException;
  }

  final Aggregation aggregation;
  private final AggregationBuilder builder;

  BucketResults(Aggregation aggregation, AggregationBuilder builder) {
    this.aggregation = aggregation;
    this.builder = builder;
  }

  abstract InternalAggregation grid(CellRows cells, Children children) throws IOException;

  abstract InternalFilters.InternalBucket filterBucket(
      FiltersAggregationBuilder filters, String key, long count, InternalAggregations children);

  abstract InternalFilters filters(
      FiltersAggregationBuilder filters, List<InternalFilters.InternalBucket> buckets);

  abstract <B extends InternalRange.Bucket> B ringBucket(
      InternalRange.Factory<B, ?> factory,
      RangeAggregator.Range range,
      long count,
      InternalAggregations children);

  final InternalAggregation of(CellRows cells, Children children) throws IOException {
    InternalRange.Factory<?, ?> ranges = InternalGeoDistance.FACTORY;
    if (builder instanceof FiltersAggregationBuilder filters) {
      return shapes(filters, cells, children);
    } else if (builder instanceof GeoDistanceAggregationBuilder rings) {
      return rings(rings, ranges, cells, children);
    }
    return switch (aggregation.type()) {
      case Aggregation.TILES, Aggregation.GEOHASHES -> grid(cells, children);
      case Aggregation.COMPOSITE -> page(cells, children);
      case Aggregation.FILTER -> filter(cells).create(children.of(0));
      // A centroid or bounds is the one metric of its one cell.
      default -> children.of(0).copyResults().get(0);
    };
  }

  private InternalAggregation shapes(
      FiltersAggregationBuilder filters, CellRows cells, Children children) throws IOException {
    List<InternalFilters.InternalBucket> buckets = new ArrayList<>(cells.size());
    List<FiltersAggregator.KeyedFilter> keyed = filters.filters();
    for (int i = 0; i < cells.size(); i++) {
      String key = i < keyed.size() ? keyed.get(i).key() : filters.otherBucketKey();
      buckets.add(filterBucket(filters, key, cells.count(i), children.of(i)));
    }
    return filters(filters, buckets);
  }

  /** The class of the buckets is not public. */
  private <B extends InternalRange.Bucket> InternalAggregation rings(
      GeoDistanceAggregationBuilder rings,
      InternalRange.Factory<B, ?> factory,
      CellRows cells,
      Children children)
      throws IOException {
    List<B> buckets = new ArrayList<>(cells.size());
    for (RangeAggregator.Range range : rings.range()) {
      int cell = buckets.size();
      buckets.add(ringBucket(factory, range, cells.count(cell), children.of(cell)));
    }
    return factory.create(
        aggregation.name(),
        buckets,
        DocValueFormat.RAW,
        aggregation.isTrue("keyed"),
        aggregation.metadata());
  }

  private InternalFilter filter(CellRows cells) throws IOException {
    return new InternalFilter(
        received(
            aggregation,
            TILE_FORMAT,
            out -> {
              out.writeVLong(cells.count(0));
              InternalAggregations.EMPTY.writeTo(out);
            }));
  }

  private InternalAggregation page(CellRows cells, Children children) throws IOException {
    InternalComposite bare =
        new InternalComposite(received(aggregation, TILE_FORMAT, out -> writePage(out, cells)));
    List<InternalComposite.InternalBucket> buckets = new ArrayList<>(cells.size());
    for (InternalComposite.InternalBucket bucket : bare.getBuckets()) {
      buckets.add(bare.createBucket(children.of(buckets.size()), bucket));
    }
    return bare.create(buckets);
  }

  private void writePage(StreamOutput out, CellRows cells) throws IOException {
    Aggregation source = aggregation.sources().get(0);
    out.writeVInt(aggregation.integer("size"));
    out.writeStringCollection(List.of(source.name()));
    out.writeNamedWriteable(DocValueFormat.GEOTILE);
    out.writeIntArray(new int[] {"desc".equalsIgnoreCase(source.string("order")) ? -1 : 1});
    out.writeVInt(1);
    MissingOrder.DEFAULT.writeTo(out);
    out.writeVInt(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      writeKey(out, cells.key(i));
      out.writeVLong(cells.count(i));
      InternalAggregations.EMPTY.writeTo(out);
    }
    out.writeBoolean(cells.size() > 0);
    if (cells.size() > 0) {
      writeKey(out, cells.key(cells.size() - 1));
    }
    out.writeBoolean(false); // It has not ended early.
  }

  private static void writeKey(StreamOutput out, long key) throws IOException {
    out.writeVInt(1);
    out.writeGenericValue(key);
  }

  /**
   * Returns a result as another node would send it, after its type. Reading that is the only way to
   * make some results, whose constructors are not public.
   */
  static StreamInput received(
      Aggregation aggregation, NamedWriteableRegistry readers, Writeable body) throws IOException {
    try (BytesStreamOutput out = new BytesStreamOutput()) {
      out.writeString(aggregation.name());
      out.writeGenericValue(aggregation.metadata());
      body.writeTo(out);
      return new NamedWriteableAwareStreamInput(out.bytes().streamInput(), readers);
    }
  }
}
