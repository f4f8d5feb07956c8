// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.plugins.internal.search.Step;
import org.gridfile.query.host.HostAggregation;
import org.gridfile.query.host.HostAggregation.Hits;
import org.gridfile.query.host.HostCells;

/** Decides which of a search's aggregations are taken over. */
public final class AggregationPlan {
  private static final String DOC_COUNT_FIELD = "_doc_count";
  private static final Set<String> RING_PARAMETERS =
      Set.of("field", "origin", "ranges", "keyed", "unit", "distance_type");

  private final AggregatedSearch search;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Map<String, CellRequest> cells = new HashMap<>();
  private final Map<String, ZoneRequest> zones = new HashMap<>();

  private final Hits hits;

  private AggregationPlan(AggregatedSearch search, int aggregations) {
    this.search = search;
    if (search.has(Option.MIN_SCORE) || search.has(Option.TERMINATE_AFTER)) {
      hits = Hits.PARTIAL;
    } else {
      hits =
          aggregations == 1 && search.has(Option.NO_HITS) && search.has(Option.NO_COUNT)
              ? Hits.UNUSED
              : Hits.USED;
    }
  }

  /** Returns the step that changes the search. */
  public static Step step(AggregatedSearch search) {
    return new Step(List.of(Part.CELLS, Part.ZONES), () -> apply(search));
  }

  /** Changes the search, and returns what became of each aggregation of cells or zones. */
  private static List<Outcome> apply(AggregatedSearch search) throws IOException {
    List<Aggregation> aggregations = search.aggregations();
    AggregationPlan plan = new AggregationPlan(search, aggregations.size());
    for (Aggregation aggregation : aggregations) {
      plan.add(aggregation);
    }
    if (!plan.cells.isEmpty() || !plan.zones.isEmpty()) {
      search.replaceAggregations(plan.cells, plan.zones);
    }
    return plan.outcomes;
  }

  private void add(Aggregation aggregation) throws IOException {
    Part part = aggregation.part();
    if (part != null) {
      Reason left = part == Part.CELLS ? takeCells(aggregation) : takeZones(aggregation);
      String name = aggregation.name();
      if (left != null) {
        outcomes.add(Outcome.left(part, left));
      } else {
        outcomes.add(part == Part.CELLS ? cells.get(name).outcome : zones.get(name).outcome());
      }
    }
    for (Part beneath : List.of(Part.CELLS, Part.ZONES)) {
      if (aggregation.hasBeneath(beneath)) {
        outcomes.add(Outcome.left(beneath, Reason.NOT_TOP_LEVEL));
      }
    }
  }

  // Each of these adds an aggregation to those taken and returns null, or returns why not.

  private Reason takeCells(Aggregation grid) {
    String field = pointField(grid);
    Reason left = field == null ? Reason.FIELD : whyNotByPoints();
    if (left != null) {
      return left;
    }
    CellRequest request = CellRequest.of(grid, field, search, hits);
    if (request == null) {
      return Reason.PARAMETER;
    }
    cells.put(grid.name(), request);
    return null;
  }

  private Reason takeZones(Aggregation aggregation) throws IOException {
    // The join only counts. Showing the host each pair would cost more than its own way does.
    if (!aggregation.children().isEmpty()) {
      return Reason.SUB_AGGREGATIONS;
    } else if (search.has(Option.MIN_SCORE)) {
      return Reason.MIN_SCORE;
    } else if (search.has(Option.TERMINATE_AFTER)) {
      return Reason.TERMINATE_AFTER;
    }
    Reason left = whyNotByPoints();
    if (left != null) {
      return left;
    }
    return aggregation.type().equals(Aggregation.RINGS)
        ? takeRings(aggregation)
        : takeShapes(aggregation);
  }

  private Reason takeRings(Aggregation aggregation) {
    String field = pointField(aggregation);
    if (field == null) {
      return Reason.FIELD;
    }
    boolean plain =
        aggregation.hasOnly(RING_PARAMETERS)
            && "arc".equalsIgnoreCase((String) aggregation.parameters().get("distance_type"));
    DistanceRanges rings = search.rings(aggregation);
    if (!plain || !rings.isRegular()) {
      return Reason.PARAMETER;
    }
    addZones(aggregation, field, rings.cells());
    return null;
  }

  private Reason takeShapes(Aggregation filters) throws IOException {
    List<Query> queries = filters.hasOnlyShapes() ? search.filters(filters) : List.of();
    String field = HostCells.fieldOfShapes(queries);
    if (field == null) {
      return Reason.FILTER;
    } else if (!field.equals(search.pointField(field))) {
      return Reason.FIELD;
    }
    addZones(filters, field, HostCells.shapes(queries, filters.hasOtherBucket()));
    return null;
  }

  private void addZones(Aggregation aggregation, String field, HostCells buckets) {
    zones.put(
        aggregation.name(),
        new ZoneRequest(
            new HostAggregation(
                field, buckets, false, false, hits, search.has(Option.CONCURRENT_PROFILE)),
            Outcome.takenOver(Part.ZONES)));
  }

  private String pointField(Aggregation aggregation) {
    return aggregation.field() == null ? null : search.pointField(aggregation.field());
  }

  /** Returns why no aggregation of this search can be counted a segment at a time, or null. */
  private Reason whyNotByPoints() {
    if (search.has(Option.TIME_SERIES_ORDER)) {
      return Reason.TIME_SERIES;
    }
    return search.searcher().getLeafContexts().stream()
            .anyMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(DOC_COUNT_FIELD) != null)
        ? Reason.DOC_COUNT
        : null;
  }
}
