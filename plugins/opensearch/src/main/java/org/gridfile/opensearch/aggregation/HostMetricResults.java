// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.Metrics;
import org.gridfile.query.Stats;
import org.opensearch.core.common.io.stream.NamedWriteableRegistry;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.DocValueFormat;
import org.opensearch.search.aggregations.InternalAggregation;
import org.opensearch.search.aggregations.bucket.terms.StringTerms;
import org.opensearch.search.aggregations.bucket.terms.TermsAggregator;
import org.opensearch.search.aggregations.metrics.InternalMax;
import org.opensearch.search.aggregations.metrics.InternalMin;
import org.opensearch.search.aggregations.metrics.InternalSum;

/** Makes OpenSearch's results of metrics, where the hosts' classes differ. */
final class HostMetricResults extends MetricResults {
  private final NamedWriteableRegistry readers;

  HostMetricResults(
      Metrics metrics, Function<String, MappedFieldType> fields, NamedWriteableRegistry readers) {
    super(metrics, fields);
    this.readers = readers;
  }

  @Override
  InternalAggregation number(Aggregation aggregation, Stats stats, DocValueFormat format) {
    String name = aggregation.name();
    return switch (aggregation.type()) {
      case Aggregation.MIN -> new InternalMin(name, stats.min(), format, aggregation.metadata());
      case Aggregation.MAX -> new InternalMax(name, stats.max(), format, aggregation.metadata());
      default -> new InternalSum(name, stats.sum(), format, aggregation.metadata());
    };
  }

  @Override
  InternalAggregation bounds(Aggregation aggregation, double[] edges) throws IOException {
    return HostBucketResults.ofModule(
        aggregation,
        readers,
        out -> {
          for (double edge : edges) {
            out.writeDouble(edge);
          }
          out.writeBoolean(aggregation.isTrue("wrap_longitude"));
        });
  }

  @Override
  InternalAggregation terms(
      Aggregation terms, List<StringTerms.Bucket> buckets, long other, DocValueFormat format) {
    return new StringTerms(
        terms.name(),
        BY_KEY,
        BY_COUNT,
        terms.metadata(),
        format,
        terms.shardSize(),
        terms.isTrue("show_term_doc_count_error"),
        other,
        buckets,
        0,
        new TermsAggregator.BucketCountThresholds(
            terms.integer("min_doc_count"), 0, terms.integer("size"), terms.shardSize()));
  }
}
