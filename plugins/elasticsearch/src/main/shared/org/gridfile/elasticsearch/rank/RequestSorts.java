// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.metrics.TopHitsAggregationBuilder;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.sort.GeoDistanceSortBuilder;
import org.elasticsearch.search.sort.SortBuilder;
import org.elasticsearch.search.sort.SortMode;
import org.elasticsearch.search.sort.SortOrder;
import org.gridfile.plugins.internal.rank.DistanceSort;
import org.gridfile.plugins.internal.rank.Obstacle;

/** Finds the sort keys by distance in a request. */
final class RequestSorts {
  private final List<DistanceSort> found = new ArrayList<>();

  private RequestSorts() {}

  static List<DistanceSort> of(SearchSourceBuilder source) {
    RequestSorts sorts = new RequestSorts();
    sorts.add(source.sorts(), null);
    QueryParts.visit(
        source.query(),
        null,
        (query, within) -> {
          if (query instanceof NestedQueryBuilder nested && nested.innerHit() != null) {
            sorts.add(nested.innerHit().getSorts(), "inner_hits");
          }
        });
    if (source.aggregations() != null) {
      source.aggregations().getAggregatorFactories().forEach(sorts::add);
    }
    return sorts.found;
  }

  private void add(AggregationBuilder aggregation) {
    if (aggregation instanceof TopHitsAggregationBuilder top) {
      // Elasticsearch shows its sort only in its JSON.
      int keys = top.toString().split('"' + GeoDistanceSortBuilder.NAME + "\":", -1).length - 1;
      Obstacle obstacle = Obstacle.parameter(top.getType());
      found.addAll(Collections.nCopies(keys, new DistanceSort(0, null, obstacle, 0, 0, 1)));
    }
    aggregation.getSubAggregations().forEach(this::add);
  }

  private void add(List<SortBuilder<?>> keys, String within) {
    for (int position = 0; keys != null && position < keys.size(); position++) {
      if (keys.get(position) instanceof GeoDistanceSortBuilder sort) {
        GeoPoint origin = sort.points()[0];
        found.add(
            new DistanceSort(
                position,
                sort.fieldName(),
                Obstacle.parameter(within == null ? refusedParameter(sort) : within),
                origin.lat(),
                origin.lon(),
                sort.unit().toMeters(1)));
      }
    }
  }

  private static String refusedParameter(GeoDistanceSortBuilder sort) {
    GeoPoint origin = sort.points()[0];
    if (sort.order() != SortOrder.ASC) {
      return "order";
    } else if (sort.getNestedSort() != null) {
      return "nested";
    } else if (sort.sortMode() != null && sort.sortMode() != SortMode.MIN) {
      return "mode";
    } else if (sort.points().length > 1) {
      return "points";
    }
    // A request may turn the host's own check of the origin off.
    return Math.abs(origin.lat()) <= 90 && Math.abs(origin.lon()) <= 180
        ? null
        : "validation_method";
  }
}
