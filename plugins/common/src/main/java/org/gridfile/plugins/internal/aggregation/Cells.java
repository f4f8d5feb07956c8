// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.Query;
import org.gridfile.plugins.internal.search.Reason;
import org.gridfile.query.host.HostCells;
import org.gridfile.query.host.Selection;

/** The cells that an aggregation asks for, and the field whose points they hold. */
record Cells(String field, HostCells cells, Selection selection) {
  private static final Set<String> GRID_PARAMETERS =
      Set.of("field", "precision", "size", "shard_size", "bounds");
  private static final Set<String> SOURCE_PARAMETERS =
      Set.of("field", "precision", "bounds", "order", "missing_bucket");
  private static final Set<String> COMPOSITE_PARAMETERS = Set.of("size", "sources", "after");
  private static final Set<String> RING_PARAMETERS =
      Set.of("field", "origin", "ranges", "keyed", "unit", "distance_type");
  private static final Pattern TILE = Pattern.compile("(\\d{1,2})/(\\d{1,9})/(\\d{1,9})");
  private static final int TILE_BITS = 29;

  /** Says why an aggregation is left to the host. */
  static final class Declined extends Exception {
    private static final long serialVersionUID = 1;

    final Reason reason;
    final String parameter;

    /** The parameter may be null. */
    Declined(Reason reason, String parameter) {
      super(reason.name(), null, false, false);
      this.reason = reason;
      this.parameter = parameter;
    }
  }

  /** Reads the cells of an aggregation that has a {@linkplain Aggregation#part part}. */
  static Cells of(Aggregation aggregation, AggregatedSearch search) throws IOException, Declined {
    return switch (aggregation.type()) {
      case Aggregation.TILES, Aggregation.GEOHASHES -> {
        String field = pointField(aggregation, GRID_PARAMETERS, search);
        yield grid(
            field, aggregation, search, Selection.Order.COUNT, aggregation.shardSize(), null);
      }
      case Aggregation.COMPOSITE -> page(aggregation, search);
      case Aggregation.CENTROID, Aggregation.BOUNDS ->
          new Cells(
              pointField(aggregation, Metrics.POINT_PARAMETERS, search),
              HostCells.world(),
              Selection.ALL);
      case Aggregation.RINGS -> rings(aggregation, search);
      case Aggregation.FILTERS, Aggregation.FILTER -> shapes(aggregation, search);
      default -> throw new Declined(Reason.TYPE, aggregation.type());
    };
  }

  private static void require(boolean condition, String parameter) throws Declined {
    if (!condition) {
      throw new Declined(Reason.PARAMETER, parameter);
    }
  }

  private static String pointField(
      Aggregation aggregation, Set<String> known, AggregatedSearch search) throws Declined {
    String field = aggregation.field() == null ? null : search.pointField(aggregation.field());
    if (field == null) {
      throw new Declined(Reason.FIELD, null);
    }
    String unknown = aggregation.parameterBeyond(known);
    require(unknown == null, unknown);
    return field;
  }

  private static Cells grid(
      String field,
      Aggregation grid,
      AggregatedSearch search,
      Selection.Order order,
      int limit,
      Long after)
      throws Declined {
    GridRules rules = search.gridRules();
    boolean tiles = grid.type().equals(Aggregation.TILES);
    int precision = grid.integer("precision");
    Window window = Window.WORLD;
    if (grid.parameters().containsKey("bounds")) {
      window = grid.parameters().get("bounds") instanceof Map<?, ?> box ? Window.parse(box) : null;
      require(window != null, "bounds");
      window = tiles ? rules.tiles(window, precision) : rules.geohashes(window, precision);
      require(window != null, "bounds");
    }
    HostCells cells = tiles ? rules.webMercator(precision) : rules.geohash(precision);
    return new Cells(
        field,
        cells.box(window.south(), window.north(), window.west(), window.east()),
        new Selection(order, limit, window.cells(), after));
  }

  private static Cells page(Aggregation composite, AggregatedSearch search)
      throws IOException, Declined {
    String unknown = composite.parameterBeyond(COMPOSITE_PARAMETERS);
    require(unknown == null, unknown);
    List<Aggregation> sources = composite.sources();
    require(sources.size() == 1, "sources");
    Aggregation source = sources.get(0);
    require(!source.isTrue("missing_bucket"), "missing_bucket");
    String field = pointField(source, SOURCE_PARAMETERS, search);
    int size = composite.integer("size");
    require(size > 0 && size <= search.maxBuckets(), "size");
    // Here the hosts count a document once for each of its points, also within one tile.
    IndexReader reader = search.searcher().getIndexReader();
    if (PointValues.size(reader, field) > PointValues.getDocCount(reader, field)) {
      throw new Declined(Reason.SEVERAL_POINTS, null);
    }
    Long after =
        composite.parameters().get("after") instanceof Map<?, ?> keys
            ? tileKey(String.valueOf(keys.get(source.name())), source.integer("precision"))
            : null;
    Selection.Order order =
        "desc".equalsIgnoreCase(source.string("order"))
            ? Selection.Order.KEY_DESCENDING
            : Selection.Order.KEY_ASCENDING;
    return grid(field, source, search, order, size, after);
  }

  private static Long tileKey(String name, int zoom) throws Declined {
    Matcher tile = TILE.matcher(name);
    require(tile.matches() && Integer.parseInt(tile.group(1)) == zoom, "after");
    long column = Long.parseLong(tile.group(2));
    long row = Long.parseLong(tile.group(3));
    require(Math.max(column, row) < 1L << zoom, "after");
    return (long) zoom << (2 * TILE_BITS) | column << TILE_BITS | row;
  }

  private static Cells rings(Aggregation aggregation, AggregatedSearch search) throws Declined {
    String field = pointField(aggregation, RING_PARAMETERS, search);
    require("arc".equalsIgnoreCase(aggregation.string("distance_type")), "distance_type");
    DistanceRanges rings = search.rings(aggregation);
    require(rings.isRegular(), "ranges");
    return new Cells(field, rings.cells(), Selection.ALL);
  }

  private static Cells shapes(Aggregation filters, AggregatedSearch search)
      throws IOException, Declined {
    List<Query> queries = filters.hasOnlyShapes() ? search.filters(filters) : List.of();
    String field = HostCells.fieldOfShapes(queries);
    if (field == null) {
      throw new Declined(Reason.FILTER, null);
    } else if (!field.equals(search.pointField(field))) {
      throw new Declined(Reason.FIELD, null);
    } else if (filters.hasOtherBucket() && !filters.children().isEmpty()) {
      // Its documents are counted by subtraction, and so are never seen.
      throw new Declined(Reason.SUB_AGGREGATIONS, "other_bucket");
    }
    return new Cells(field, HostCells.shapes(queries, filters.hasOtherBucket()), Selection.ALL);
  }
}
