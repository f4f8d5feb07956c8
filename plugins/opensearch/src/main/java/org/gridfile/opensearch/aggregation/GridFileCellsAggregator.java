// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectionTerminatedException;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.CellRequest;
import org.gridfile.query.host.CellCollector;
import org.opensearch.common.geo.GeoPoint;
import org.opensearch.common.io.stream.ReleasableBytesStreamOutput;
import org.opensearch.core.common.io.stream.NamedWriteableAwareStreamInput;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.core.common.io.stream.StreamInput;
import org.opensearch.core.common.io.stream.StreamOutput;
import org.opensearch.search.aggregations.AggregatorFactories;
import org.opensearch.search.aggregations.CardinalityUpperBound;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.InternalAggregations;
import org.opensearch.search.aggregations.LeafBucketCollector;
import org.opensearch.search.aggregations.LeafBucketCollectorBase;
import org.opensearch.search.aggregations.bucket.BucketsAggregator;
import org.opensearch.search.aggregations.metrics.InternalGeoCentroid;
import org.opensearch.search.internal.SearchContext;

/**
 * Runs a {@link CellCollector}, and answers with the host's own results. A profile shows its name.
 */
final class GridFileCellsAggregator extends BucketsAggregator {
  private final CellRequest request;
  private final CellRequest.Counter counter;
  private final NamedWriteableRegistry readers;

  GridFileCellsAggregator(
      CellRequest request,
      AggregatorFactories children,
      SearchContext context,
      Map<String, Object> metadata,
      NamedWriteableRegistry readers)
      throws IOException {
    super(
        request.aggregation().name(),
        children,
        context,
        null,
        CardinalityUpperBound.MANY,
        metadata);
    this.request = request;
    counter =
        request.newCounter(context.searcher(), context::query, this::addRequestCircuitBreakerBytes);
    this.readers = readers;
  }

  @Override
  protected LeafBucketCollector getLeafCollector(LeafReaderContext segment, LeafBucketCollector sub)
      throws IOException {
    CellCollector.DocCollector collector = counter.segment(segment, sub::collect);
    if (collector == null) {
      throw new CollectionTerminatedException();
    }
    return new LeafBucketCollectorBase(sub, null) {
      @Override
      public void collect(int doc, long owner) throws IOException {
        collector.collect(doc);
      }
    };
  }

  @Override
  public InternalAggregation[] buildAggregations(long[] owners) throws IOException {
    int[] rows = counter.topRows();
    InternalAggregation result = result(rows);
    if (!request.summarized()) {
      // These must not pass through the wire, where they lose what merging the slices needs.
      long[] numbers = Arrays.stream(rows).asLongStream().toArray();
      Iterator<InternalAggregations> collected =
          List.of(buildSubAggsForBuckets(numbers)).iterator();
      result = result.copyWithRewritenBuckets(none -> collected.next());
    }
    return new InternalAggregation[] {result};
  }

  @Override
  public InternalAggregation buildEmptyAggregation() {
    try {
      return result(new int[0]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The results' classes are in a module that no plugin may extend. So this writes a result as
   * another node would send it, and has the host read it.
   */
  private InternalAggregation result(int[] rows) throws IOException {
    try (ReleasableBytesStreamOutput out =
        new ReleasableBytesStreamOutput(context.bigArrays().withCircuitBreaking())) {
      writeHeader(out, request.aggregation());
      out.writeVInt(request.size() == Integer.MAX_VALUE ? 0 : request.size());
      out.writeVInt(rows.length);
      for (int row : rows) {
        out.writeLong(counter.cells.key(row));
        out.writeVLong(counter.cells.count(row));
        writeSummaries(out, row);
      }
      StreamInput bytes = out.bytes().streamInput();
      return new NamedWriteableAwareStreamInput(bytes, readers)
          .readNamedWriteable(InternalAggregation.class);
    }
  }

  private static void writeHeader(StreamOutput out, Aggregation aggregation) throws IOException {
    out.writeString(aggregation.type());
    out.writeString(aggregation.name());
    out.writeGenericValue(aggregation.metadata());
  }

  private void writeSummaries(StreamOutput out, int row) throws IOException {
    out.writeVInt(request.summaries().size());
    for (Aggregation child : request.summaries()) {
      if (child.type().equals(Aggregation.CENTROID)) {
        GeoPoint mean = new GeoPoint(counter.cells.latitude(row), counter.cells.longitude(row));
        out.writeNamedWriteable(
            new InternalGeoCentroid(
                child.name(), mean, counter.cells.points(row), child.metadata()));
      } else {
        writeHeader(out, child);
        for (double edge : counter.cells.bounds(row)) {
          out.writeDouble(edge);
        }
        out.writeBoolean(child.wrapLongitude());
      }
    }
  }

  @Override
  protected void doClose() {
    counter.cells.close();
  }

  @Override
  public void collectDebugInfo(BiConsumer<String, Object> add) {
    counter.describe(add);
  }
}
