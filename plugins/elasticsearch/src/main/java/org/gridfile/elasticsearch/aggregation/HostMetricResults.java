// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.util.List;
import java.util.function.Function;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.bucket.terms.StringTerms;
import org.elasticsearch.search.aggregations.metrics.InternalGeoBounds;
import org.elasticsearch.search.aggregations.metrics.Max;
import org.elasticsearch.search.aggregations.metrics.Min;
import org.elasticsearch.search.aggregations.metrics.Sum;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.Metrics;
import org.gridfile.query.Stats;

/** Makes Elasticsearch's results of metrics, where the hosts' classes differ. */
final class HostMetricResults extends MetricResults {

  HostMetricResults(Metrics metrics, Function<String, MappedFieldType> fields) {
    super(metrics, fields);
  }

  @Override
  InternalAggregation number(Aggregation aggregation, Stats stats, DocValueFormat format) {
    String name = aggregation.name();
    return switch (aggregation.type()) {
      case Aggregation.MIN -> new Min(name, stats.min(), format, aggregation.metadata());
      case Aggregation.MAX -> new Max(name, stats.max(), format, aggregation.metadata());
      default -> new Sum(name, stats.sum(), format, aggregation.metadata());
    };
  }

  @Override
  InternalAggregation bounds(Aggregation aggregation, double[] edges) {
    return new InternalGeoBounds(
        aggregation.name(),
        edges[0],
        edges[1],
        edges[2],
        edges[3],
        edges[4],
        edges[5],
        aggregation.isTrue("wrap_longitude"),
        aggregation.metadata());
  }

  @Override
  InternalAggregation terms(
      Aggregation terms, List<StringTerms.Bucket> buckets, long other, DocValueFormat format) {
    return new StringTerms(
        terms.name(),
        BY_KEY,
        BY_COUNT,
        terms.integer("size"),
        terms.integer("min_doc_count"),
        terms.metadata(),
        format,
        terms.shardSize(),
        terms.isTrue("show_term_doc_count_error"),
        other,
        buckets,
        null);
  }
}
