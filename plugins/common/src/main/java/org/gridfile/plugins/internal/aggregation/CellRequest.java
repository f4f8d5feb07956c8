// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.plugins.internal.search.Way;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.HostAggregation;
import org.gridfile.query.host.HostAggregation.Hits;
import org.gridfile.query.host.HostCells;

/** A {@code geotile_grid} or {@code geohash_grid} that a {@link CellCollector} answers exactly. */
public final class CellRequest {
  private static final Set<String> PARAMETERS =
      Set.of("field", "precision", "size", "shard_size", "bounds");
  private static final Set<String> METRIC_PARAMETERS = Set.of("field", "wrap_longitude");

  private final Aggregation aggregation;
  private final Window window;
  private final boolean summarized;
  private final HostAggregation counting;
  final Outcome outcome = Outcome.takenOver(Part.CELLS);

  private CellRequest(
      Aggregation aggregation,
      String field,
      HostCells grid,
      Window window,
      AggregatedSearch search,
      Hits hits) {
    this.aggregation = aggregation;
    this.window = window;
    summarized = aggregation.children().stream().allMatch(child -> isSummary(child, field, search));
    counting =
        new HostAggregation(
            field,
            grid.box(window.south(), window.north(), window.west(), window.east()),
            needs(Aggregation.CENTROID),
            needs(Aggregation.BOUNDS),
            hits,
            search.has(Option.CONCURRENT_PROFILE));
  }

  /** Returns null if the aggregation has a parameter that only the host can follow. */
  static CellRequest of(Aggregation aggregation, String field, AggregatedSearch search, Hits hits) {
    if (!aggregation.hasOnly(PARAMETERS)) {
      return null;
    }
    GridRules rules = search.gridRules();
    boolean tiles = aggregation.type().equals(Aggregation.TILES);
    int precision = aggregation.integer("precision");
    Window window = Window.WORLD;
    if (aggregation.parameters().containsKey("bounds")) {
      window =
          aggregation.parameters().get("bounds") instanceof Map<?, ?> box
              ? Window.parse(box)
              : null;
      if (window != null) {
        window = tiles ? rules.tiles(window, precision) : rules.geohashes(window, precision);
      }
    }
    if (window == null) {
      return null;
    }
    HostCells grid = tiles ? rules.webMercator(precision) : rules.geohash(precision);
    return new CellRequest(aggregation, field, grid, window, search, hits);
  }

  private static boolean isSummary(Aggregation child, String field, AggregatedSearch search) {
    return (child.type().equals(Aggregation.CENTROID) || child.type().equals(Aggregation.BOUNDS))
        && child.hasOnly(METRIC_PARAMETERS)
        && field.equals(search.pointField(child.field()));
  }

  /** Returns the aggregation as it was requested. */
  public Aggregation aggregation() {
    return aggregation;
  }

  /** Returns the number of cells in the response. */
  public int size() {
    return aggregation.integer("size");
  }

  /** Returns the number of cells that a shard gives, by the rule that both hosts have. */
  private int shardSize() {
    return aggregation.parameters().containsKey("shard_size")
        ? Math.max(size(), aggregation.integer("shard_size"))
        : (int) Math.min(Integer.MAX_VALUE, (long) (size() * 1.5 + 10));
  }

  /**
   * Returns whether the collector's centroids and bounds answer all sub-aggregations. If not, they
   * all stay the host's, and must be shown each document.
   */
  public boolean summarized() {
    return summarized;
  }

  /** Returns the sub-aggregations that the collector answers. */
  public List<Aggregation> summaries() {
    return summarized ? aggregation.children() : List.of();
  }

  private boolean needs(String summaryType) {
    return summaries().stream().anyMatch(child -> child.type().equals(summaryType));
  }

  /**
   * Returns the work of one thread's aggregator. The arguments are those of a {@link
   * CellCollector}.
   */
  public Counter newCounter(IndexSearcher searcher, Supplier<Query> query, LongConsumer breaker) {
    return new Counter(new CellCollector(counting, searcher, query, breaker));
  }

  /** Runs a collector as the request asks, and notes for a profile how each segment was counted. */
  public final class Counter {
    public final CellCollector cells;
    private int byPoints;
    private int byDocuments;

    private Counter(CellCollector cells) {
      this.cells = cells;
    }

    /** Returns what takes a segment's documents, or null if the host need collect none. */
    public CellCollector.DocCollector segment(
        LeafReaderContext segment, CellCollector.SubCollector sub) throws IOException {
      CellCollector.DocCollector collector =
          summarized ? cells.segment(segment) : cells.segment(segment, window.cells(), sub);
      outcome.ran(collector == null ? Way.COUNTED_FROM_THE_INDEX : Way.VISITED_EACH_DOCUMENT);
      byPoints += collector == null ? 1 : 0;
      byDocuments += collector == null ? 0 : 1;
      return collector;
    }

    /**
     * Ends the collection, and returns the rows that the shard answers with, in the host's order.
     */
    public int[] topRows() throws IOException {
      cells.finish();
      return cells.top(shardSize(), window.cells());
    }

    public void describe(BiConsumer<String, Object> profile) {
      profile.accept("segments_counted_by_points", byPoints);
      profile.accept("segments_counted_by_documents", byDocuments);
    }
  }
}
