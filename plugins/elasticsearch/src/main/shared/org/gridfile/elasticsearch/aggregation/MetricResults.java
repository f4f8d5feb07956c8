// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.DocValueFormat;
import org.elasticsearch.search.aggregations.BucketOrder;
import org.elasticsearch.search.aggregations.InternalAggregation;
import org.elasticsearch.search.aggregations.InternalAggregations;
import org.elasticsearch.search.aggregations.bucket.terms.StringTerms;
import org.elasticsearch.search.aggregations.metrics.InternalAvg;
import org.elasticsearch.search.aggregations.metrics.InternalGeoCentroid;
import org.elasticsearch.search.aggregations.metrics.InternalStats;
import org.elasticsearch.search.aggregations.metrics.InternalValueCount;
import org.gridfile.plugins.internal.aggregation.Aggregation;
import org.gridfile.plugins.internal.aggregation.Metrics;
import org.gridfile.query.Stats;
import org.gridfile.query.host.CellRows;

/** Makes the host's own results of the sub-aggregations that a collector has recorded. */
abstract class MetricResults {
  /** The only order of terms that is taken over. */
  static final BucketOrder BY_COUNT = BucketOrder.compound(BucketOrder.count(false));

  /** A shard gives its terms in this order, so that merging them is cheap. */
  static final BucketOrder BY_KEY = BucketOrder.key(true);

  private final List<Metrics.Metric> metrics;
  private final List<DocValueFormat> formats = new ArrayList<>();

  MetricResults(Metrics metrics, Function<String, MappedFieldType> fields) {
    this.metrics = metrics.answered();
    for (Metrics.Metric metric : this.metrics) {
      Aggregation aggregation = metric.aggregation();
      formats.add(
          fields.apply(aggregation.field()).docValueFormat(aggregation.string("format"), null));
    }
  }

  /** Returns a sum, a minimum or a maximum. */
  abstract InternalAggregation number(Aggregation aggregation, Stats stats, DocValueFormat format);

  abstract InternalAggregation bounds(Aggregation aggregation, double[] edges) throws IOException;

  abstract InternalAggregation terms(
      Aggregation aggregation, List<StringTerms.Bucket> buckets, long other, DocValueFormat format);

  /** Returns a cell's results, together with those of the host's own aggregators. */
  final InternalAggregations of(CellRows cells, int cell, InternalAggregations others)
      throws IOException {
    if (metrics.isEmpty()) {
      return others;
    }
    List<InternalAggregation> results = others.copyResults();
    for (int i = 0; i < metrics.size(); i++) {
      results.add(of(cells, cell, metrics.get(i), formats.get(i)));
    }
    return InternalAggregations.from(results);
  }

  private InternalAggregation of(
      CellRows cells, int cell, Metrics.Metric metric, DocValueFormat format) throws IOException {
    Aggregation aggregation = metric.aggregation();
    return switch (aggregation.type()) {
      case Aggregation.CENTROID -> centroid(aggregation, cells.centroid(cell, metric.index()));
      case Aggregation.BOUNDS -> bounds(aggregation, cells.bounds(cell, metric.index()));
      case Aggregation.TERMS ->
          terms(aggregation, cells.terms(cell, metric.index(), aggregation.shardSize()), format);
      default -> numbers(aggregation, cells.stats(cell, metric.index()), format);
    };
  }

  private static InternalAggregation centroid(Aggregation aggregation, CellRows.Centroid mean) {
    GeoPoint point = mean.points() == 0 ? null : new GeoPoint(mean.latitude(), mean.longitude());
    return new InternalGeoCentroid(
        aggregation.name(), point, mean.points(), aggregation.metadata());
  }

  private InternalAggregation terms(
      Aggregation aggregation, CellRows.TopTerms top, DocValueFormat format) {
    boolean showsError = aggregation.isTrue("show_term_doc_count_error");
    List<StringTerms.Bucket> buckets = new ArrayList<>(top.counts().size());
    top.counts()
        .forEach(
            (term, count) ->
                buckets.add(
                    new StringTerms.Bucket(
                        term, count, InternalAggregations.EMPTY, showsError, 0, format)));
    return terms(aggregation, buckets, top.other(), format);
  }

  private InternalAggregation numbers(Aggregation aggregation, Stats stats, DocValueFormat format) {
    String name = aggregation.name();
    Map<String, Object> metadata = aggregation.metadata();
    return switch (aggregation.type()) {
      case Aggregation.AVG -> new InternalAvg(name, stats.sum(), stats.count(), format, metadata);
      case Aggregation.VALUE_COUNT -> new InternalValueCount(name, stats.count(), metadata);
      case Aggregation.STATS ->
          new InternalStats(
              name, stats.count(), stats.sum(), stats.min(), stats.max(), format, metadata);
      default -> number(aggregation, stats, format);
    };
  }
}
