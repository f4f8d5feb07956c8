// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.query.host.HostMetric;
import org.gridfile.query.host.HostMetric.Statistic;

/** The sub-aggregations that a collector records in batches, and those that stay the host's. */
public final class Metrics {
  static final Set<String> POINT_PARAMETERS = Set.of("field", "wrap_longitude");
  private static final Set<String> NUMBER_PARAMETERS = Set.of("field", "format");
  private static final Set<String> TERMS_PARAMETERS =
      Set.of(
          "field",
          "size",
          "shard_size",
          "min_doc_count",
          "shard_min_doc_count",
          "show_term_doc_count_error",
          "order");
  private static final List<Map<String, String>> BY_COUNT =
      List.of(Map.of("_count", "desc"), Map.of("_key", "asc"));

  private static final Map<String, LongToDoubleFunction> DECODERS =
      Map.of(
          "long",
          Metrics::whole,
          "integer",
          Metrics::whole,
          "short",
          Metrics::whole,
          "byte",
          Metrics::whole,
          "date",
          Metrics::whole,
          "double",
          NumericUtils::sortableLongToDouble,
          "float",
          value -> NumericUtils.sortableIntToFloat((int) value));

  /** An aggregation, and the index of the {@link HostMetric} that answers it. */
  public record Metric(Aggregation aggregation, int index) {}

  final List<HostMetric> recorded = new ArrayList<>();
  private final List<Metric> answered = new ArrayList<>();
  private final List<Aggregation> others = new ArrayList<>();

  /** Sorts the aggregations beneath cells of a point field. */
  Metrics(List<Aggregation> aggregations, String field, AggregatedSearch search) {
    for (Aggregation aggregation : aggregations) {
      HostMetric metric = aggregation.field() == null ? null : metricOf(aggregation, field, search);
      if (metric == null) {
        others.add(aggregation);
        continue;
      }
      answered.add(new Metric(aggregation, record(metric)));
    }
  }

  /**
   * Returns the index of what answers a metric. A field's values are read once for all its
   * statistics.
   */
  private int record(HostMetric metric) {
    for (int i = 0; i < recorded.size(); i++) {
      if (recorded.get(i) instanceof HostMetric.Numbers known
          && metric instanceof HostMetric.Numbers more
          && known.field().equals(more.field())) {
        Set<Statistic> both = EnumSet.copyOf(known.statistics());
        both.addAll(more.statistics());
        recorded.set(i, new HostMetric.Numbers(known.field(), known.decoder(), both));
        return i;
      } else if (recorded.get(i).equals(metric)) {
        return i;
      }
    }
    recorded.add(metric);
    return recorded.size() - 1;
  }

  private static HostMetric metricOf(
      Aggregation aggregation, String field, AggregatedSearch search) {
    String type = aggregation.type();
    if (Aggregation.OF_POINTS.contains(type)) {
      if (aggregation.parameterBeyond(POINT_PARAMETERS) != null
          || !field.equals(search.pointField(aggregation.field()))) {
        return null;
      }
      return type.equals(Aggregation.CENTROID)
          ? new HostMetric.Centroid()
          : new HostMetric.Bounds();
    } else if (Aggregation.OF_NUMBERS.contains(type)) {
      AggregatedSearch.TypedField numbers = search.numberField(aggregation.field());
      return numbers != null
              && DECODERS.containsKey(numbers.type())
              && aggregation.parameterBeyond(NUMBER_PARAMETERS) == null
          ? new HostMetric.Numbers(numbers.name(), DECODERS.get(numbers.type()), statisticsOf(type))
          : null;
    }
    return type.equals(Aggregation.TERMS) && countsTopTerms(aggregation)
        ? search.keywordField(aggregation.field())
        : null;
  }

  private static Set<Statistic> statisticsOf(String type) {
    return switch (type) {
      case Aggregation.AVG -> Set.of(Statistic.COUNT, Statistic.SUM);
      case Aggregation.VALUE_COUNT -> Set.of(Statistic.COUNT);
      case Aggregation.SUM -> Set.of(Statistic.SUM);
      case Aggregation.MIN -> Set.of(Statistic.MIN);
      case Aggregation.MAX -> Set.of(Statistic.MAX);
      default -> EnumSet.allOf(Statistic.class);
    };
  }

  private static double whole(long value) {
    return (double) value;
  }

  private static boolean countsTopTerms(Aggregation terms) {
    Map<String, Object> parameters = terms.parameters();
    return terms.children().isEmpty()
        && terms.parameterBeyond(TERMS_PARAMETERS) == null
        && BY_COUNT.equals(parameters.get("order"))
        && parameters.get("min_doc_count") instanceof Integer least
        && least > 0
        && Integer.valueOf(0).equals(parameters.get("shard_min_doc_count"));
  }

  /** Returns the aggregations that the collector answers. */
  public List<Metric> answered() {
    return answered;
  }

  /** Returns those that need an aggregator of their own. */
  public List<Aggregation> others() {
    return others;
  }
}
