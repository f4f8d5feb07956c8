// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;

/** A {@code geotile_grid} or {@code geohash_grid} that a {@link CellCounter} answers exactly. */
public final class CellRequest {
  private static final Set<String> PARAMETERS =
      Set.of("field", "precision", "size", "shard_size", "bounds");
  private static final Set<String> METRIC_PARAMETERS = Set.of("field", "wrap_longitude");

  final String field;
  final Window window;

  /** Whether the host collects fewer documents than its query matches. */
  final boolean partial;

  final boolean weightPerSegment;

  private final Aggregation aggregation;
  private final TileGrid grid;
  private final boolean summarized;

  CellRequest(
      Aggregation aggregation,
      String field,
      TileGrid grid,
      Window window,
      Predicate<Option> options,
      UnaryOperator<String> pointFields) {
    this.aggregation = aggregation;
    this.field = field;
    this.grid = grid;
    this.window = window;
    partial = options.test(Option.MIN_SCORE) || options.test(Option.TERMINATE_AFTER);
    weightPerSegment = options.test(Option.CONCURRENT_PROFILE);
    summarized = aggregation.children().stream().allMatch(child -> isSummary(child, pointFields));
  }

  /** Returns null if the aggregation has a parameter that only the host can follow. */
  static CellRequest of(Aggregation aggregation, String field, ShardSearch search) {
    if (!aggregation.hasOnly(PARAMETERS)) {
      return null;
    }
    Tiling tiling = search.tiling();
    boolean tiles = aggregation.type().equals(Aggregation.TILES);
    int precision = aggregation.integer("precision");
    Window window = Window.WORLD;
    if (aggregation.parameters().containsKey("bounds")) {
      window =
          aggregation.parameters().get("bounds") instanceof Map<?, ?> box
              ? Window.parse(box)
              : null;
      if (window != null) {
        window = tiles ? tiling.tiles(window, precision) : tiling.geohashes(window, precision);
      }
    }
    if (window == null) {
      return null;
    }
    TileGrid grid = tiles ? tiling.webMercator(precision) : TileGrid.geohash(precision);
    return new CellRequest(aggregation, field, grid, window, search::has, search::pointField);
  }

  private boolean isSummary(Aggregation child, UnaryOperator<String> pointFields) {
    return (child.type().equals(Aggregation.CENTROID) || child.type().equals(Aggregation.BOUNDS))
        && child.hasOnly(METRIC_PARAMETERS)
        && field.equals(pointFields.apply(child.field()));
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
  int shardSize() {
    return aggregation.parameters().containsKey("shard_size")
        ? Math.max(size(), aggregation.integer("shard_size"))
        : (int) Math.min(Integer.MAX_VALUE, (long) (size() * 1.5 + 10));
  }

  /**
   * Returns whether each cell's {@link Summary} answers all sub-aggregations. If not, they all stay
   * the host's, and must be shown each document.
   */
  public boolean summarized() {
    return summarized;
  }

  /** Returns the sub-aggregations that summaries answer. */
  public List<Aggregation> summaries() {
    return summarized ? aggregation.children() : List.of();
  }

  boolean needs(String summaryType) {
    return summaries().stream().anyMatch(child -> child.type().equals(summaryType));
  }

  /** Returns whether one cell spans both hemispheres, whose bounds the hosts keep apart. */
  boolean isOneCell() {
    return aggregation.integer("precision") == 0;
  }

  @SuppressWarnings("ReferenceEquality")
  TileSearch search() {
    TileSearch search =
        TileSearch.of(field, grid).maxCells(Integer.MAX_VALUE); // The breaker decides.
    if (window != Window.WORLD) {
      search = search.box(window.south(), window.north(), window.west(), window.east());
    }
    if (needs(Aggregation.CENTROID)) {
      search = search.withCentroids();
    }
    return needs(Aggregation.BOUNDS) ? search.withBounds() : search;
  }
}
