// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.plugins.internal.search.Step;
import org.gridfile.query.GridQueries;
import org.gridfile.query.host.HostAggregation;
import org.gridfile.query.host.HostAggregation.Hits;
import org.gridfile.query.host.HostQueries;

/** Decides which of a search's aggregations are taken over. */
public final class AggregationPlan {
  private static final String DOC_COUNT_FIELD = "_doc_count";

  private final AggregatedSearch search;
  private final List<Outcome> outcomes = new ArrayList<>();

  // Aggregations in different places may be equal.
  private final IdentityHashMap<Aggregation, CellRequest> taken = new IdentityHashMap<>();

  private AggregationPlan(AggregatedSearch search) {
    this.search = search;
  }

  /** Returns the step that changes the search. */
  public static Step step(AggregatedSearch search) {
    return new Step(List.of(Part.CELLS, Part.ZONES), () -> new AggregationPlan(search).apply());
  }

  /** Changes the search, and returns what became of each geo aggregation. */
  private List<Outcome> apply() throws IOException {
    List<Aggregation> aggregations = search.aggregations();
    Hits hits;
    if (search.has(Option.MIN_SCORE) || search.has(Option.TERMINATE_AFTER)) {
      hits = Hits.PARTIAL;
    } else {
      hits =
          aggregations.size() == 1 && search.has(Option.NO_HITS) && search.has(Option.NO_COUNT)
              ? Hits.UNUSED
              : Hits.USED;
    }
    for (Aggregation aggregation : aggregations) {
      add(aggregation, hits);
    }
    if (!taken.isEmpty()) {
      search.replaceAggregations(taken::get);
    }
    return outcomes;
  }

  /** Adds an aggregation that has no buckets above it but those of {@code filter} aggregations. */
  private void add(Aggregation aggregation, Hits hits) throws IOException {
    boolean isFilter = aggregation.type().equals(Aggregation.FILTER);
    if (aggregation.part() != null) {
      try {
        if (isFilter) {
          takeFilter(aggregation, hits);
        } else {
          take(request(aggregation, hits, null));
        }
        return;
      } catch (Cells.Declined declined) {
        outcomes.add(Outcome.left(aggregation.part(), declined.reason, declined.parameter));
      }
    }
    if (!isFilter) {
      leave(aggregation.children(), aggregation.part() != null);
      return;
    }
    // The host's filter passes on some of the hits, which our collectors can take from it.
    for (Aggregation child : aggregation.children()) {
      add(child, Hits.PARTIAL);
    }
  }

  private void take(CellRequest request) {
    taken.put(request.aggregation(), request);
    outcomes.add(request.outcome());
    if (request.feedsOthers()) {
      leave(request.metrics().others(), true);
    }
  }

  /** Accounts for some aggregations beneath another. A geo one answers for its own centroids. */
  private void leave(List<Aggregation> aggregations, boolean isBeneathGeo) {
    for (Aggregation aggregation : aggregations) {
      Part part = aggregation.part();
      if (part != null && !(isBeneathGeo && Aggregation.OF_POINTS.contains(aggregation.type()))) {
        outcomes.add(Outcome.left(part, Reason.NOT_TOP_LEVEL));
      }
      leave(aggregation.children(), isBeneathGeo || part != null);
    }
  }

  /**
   * Takes a {@code filter} of a shape as one zone. Each grid beneath it searches for itself, with
   * the shape added to the query, and so can use the shape to narrow its cells.
   */
  private void takeFilter(Aggregation filter, Hits hits) throws IOException, Cells.Declined {
    CellRequest zone = request(filter, hits, null);
    List<CellRequest> grids = new ArrayList<>();
    if (zone.feedsOthers()) {
      requireOwnRun(hits);
      Query shape = GridQueries.rewrite(search.filters(filter).get(0));
      for (Aggregation child : zone.metrics().others()) {
        grids.add(gridBeneath(child, shape));
      }
    }
    take(new CellRequest(filter, zone.counting(), zone.metrics(), false, zone.outcome()));
    grids.forEach(this::take);
  }

  /** The host's own sub-aggregations might need scores, which only its own filter passes on. */
  private CellRequest gridBeneath(Aggregation child, Query shape)
      throws IOException, Cells.Declined {
    if (child.type().equals(Aggregation.TILES) || child.type().equals(Aggregation.GEOHASHES)) {
      try {
        CellRequest grid = request(child, Hits.USED, shape);
        if (!grid.feedsOthers()) {
          return grid;
        }
      } catch (Cells.Declined ofChild) {
        // The child is planned again beneath the host's filter, and gives its own reason then.
      }
    }
    throw new Cells.Declined(Reason.SUB_AGGREGATIONS, null);
  }

  private CellRequest request(Aggregation aggregation, Hits hits, Query filter)
      throws IOException, Cells.Declined {
    if (aggregation.part() == Part.ZONES) {
      // The hosts' filters may run their own queries, and then ignore these limits.
      requireAllHits();
    }
    Cells cells = Cells.of(aggregation, search);
    requireWholeSegments();
    if (aggregation.type().equals(Aggregation.COMPOSITE)) {
      requireOwnRun(hits);
    }
    boolean isMetric = Aggregation.OF_POINTS.contains(aggregation.type());
    Metrics metrics =
        new Metrics(
            isMetric ? List.of(aggregation) : aggregation.children(), cells.field(), search);
    HostAggregation counting =
        new HostAggregation(
            cells.field(),
            cells.cells(),
            cells.selection(),
            metrics.recorded,
            filter,
            hits,
            search.has(Option.CONCURRENT_PROFILE));
    return new CellRequest(
        aggregation,
        counting,
        metrics,
        !metrics.others().isEmpty(),
        Outcome.takenOver(aggregation.part()));
  }

  private void requireAllHits() throws Cells.Declined {
    if (search.has(Option.MIN_SCORE)) {
      throw new Cells.Declined(Reason.MIN_SCORE, null);
    } else if (search.has(Option.TERMINATE_AFTER)) {
      throw new Cells.Declined(Reason.TERMINATE_AFTER, null);
    }
  }

  /** Declines unless collectors can run the query themselves, and more than once. */
  private void requireOwnRun(Hits hits) throws Cells.Declined {
    requireAllHits();
    if (hits == Hits.PARTIAL) {
      throw new Cells.Declined(Reason.NOT_TOP_LEVEL, null);
    } else if (!HostQueries.isCheapToRepeat(search.query())) {
      throw new Cells.Declined(Reason.COSTLY_QUERY, null);
    }
  }

  /** Declines unless documents can be counted a segment at a time, and each as one. */
  private void requireWholeSegments() throws Cells.Declined {
    if (search.has(Option.TIME_SERIES_ORDER)) {
      throw new Cells.Declined(Reason.TIME_SERIES, null);
    } else if (search.searcher().getLeafContexts().stream()
        .anyMatch(leaf -> leaf.reader().getFieldInfos().fieldInfo(DOC_COUNT_FIELD) != null)) {
      throw new Cells.Declined(Reason.DOC_COUNT, null);
    }
  }
}
