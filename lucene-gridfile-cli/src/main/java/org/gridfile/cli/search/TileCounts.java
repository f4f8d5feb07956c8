// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.print.RowWriter;
import org.gridfile.core.internal.Box;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;

/**
 * The tiles of a selection, in the order of their keys. At a high level there are about as many
 * cells as points, so to bound memory the world is searched in parts that follow the cells' edges.
 */
public final class TileCounts {
  /** The most cells in memory at once. */
  private static final int MAX_CELLS = 1 << 19;

  private static final int DECIMALS = 7;

  /** Receives cells. */
  @FunctionalInterface
  public interface CellConsumer {
    void accept(Tiles tiles, int index) throws IOException;
  }

  private record Job(TileSearch search, IndexSearcher searcher, CellConsumer consumer) {}

  private final Selection selection;
  private final TileLevel tileLevel;
  private final int maxCells;

  public TileCounts(Selection selection, TileLevel tileLevel) {
    this(selection, tileLevel, MAX_CELLS);
  }

  TileCounts(Selection selection, TileLevel tileLevel, int maxCells) {
    if (selection.type() != PointType.LATLON) {
      throw Failure.usage("tiles need latlon points, not " + selection.type());
    }
    if (selection.nearest() > 0) {
      throw Failure.usage("tiles takes --radius, but not --nearest");
    }
    this.selection = selection;
    this.tileLevel = tileLevel;
    this.maxCells = maxCells;
  }

  public TileLevel tileLevel() {
    return tileLevel;
  }

  public static Layout layout(ColumnStats stats) {
    Layout layout = new Layout(PointType.LATLON, "lat", "lon");
    List.of("tile", "count", "lat", "lon").forEach(layout::add);
    stats.headings().forEach(layout::add);
    return layout;
  }

  public void writeTo(RowWriter writer, ColumnStats stats) throws IOException {
    TileSearch search = newSearch().withCentroids();
    for (String field : stats.fields()) {
      search = search.withStats(field, Double::longBitsToDouble);
    }
    CellConsumer print =
        (tiles, i) -> {
          Map<String, Cell> row = new HashMap<>();
          row.put("tile", Cell.ofText(tiles.name(i)));
          row.put("count", new Cell(Long.toString(tiles.count(i)), true));
          row.put("lat", degrees(0, tiles.latitude(i)));
          row.put("lon", degrees(1, tiles.longitude(i)));
          stats.addTo(row, field -> tiles.stats(i, field));
          writer.write(row);
        };
    search(PointType.LATLON.everywhere(), 0, new Job(search, stats.searcher(), print));
    writer.finish();
  }

  /** Points are stored rounded down, by half a step on average. */
  private static Cell degrees(int dimension, double mean) {
    double centred = mean + PointType.LATLON.value(dimension, 1) / 2;
    BigDecimal rounded = BigDecimal.valueOf(Math.round(centred * Math.pow(10, DECIMALS)), DECIMALS);
    return Cell.ofText(rounded.stripTrailingZeros().toPlainString());
  }

  public void forEach(boolean withCentroids, CellConsumer consumer) throws IOException {
    TileSearch search = withCentroids ? newSearch().withCentroids() : newSearch();
    search(PointType.LATLON.everywhere(), 0, new Job(search, selection.searcher(), consumer));
  }

  private TileSearch newSearch() {
    return TileSearch.of(selection.field(), tileLevel.grid())
        .maxCells(Integer.MAX_VALUE)
        .filter(selection.shapes().isEmpty() ? null : selection.query());
  }

  /** {@code depth} is how many times the world has been halved to make the part. */
  private void search(Box part, int depth, Job job) throws IOException {
    int docs = mostDocs(part);
    if (docs == 0) {
      return;
    }
    int bits = tileLevel.columnBits() + tileLevel.rowBits();
    // The edges of web map rows are not at powers of two among the keys, so only columns are split.
    boolean divisible = depth < (tileLevel.geohash() ? bits : tileLevel.columnBits());
    if (divisible && Math.min(docs, 1L << (bits - depth)) > maxCells) {
      for (Box half : halves(part, tileLevel.geohash() && depth % 2 == 1)) {
        search(half, depth + 1, job);
      }
      return;
    }
    PointType type = PointType.LATLON;
    Tiles tiles =
        job.search
            .box(
                type.value(0, part.minX()),
                type.value(0, part.maxX()),
                type.value(1, part.minY()),
                type.value(1, part.maxY()))
            .search(job.searcher);
    for (int cell : byKey(tiles)) {
      job.consumer.accept(tiles, cell);
    }
  }

  /** The longest geohashes use a key's sign bit. */
  private static int[] byKey(Tiles tiles) {
    long[] keys = new long[tiles.size()];
    Arrays.setAll(keys, cell -> tiles.key(cell) + Long.MIN_VALUE);
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    int[] order = new int[keys.length];
    for (int cell = 0; cell < keys.length; cell++) {
      order[Arrays.binarySearch(sorted, keys[cell])] = cell;
    }
    return order;
  }

  /** Counts the documents in a part that are in the bounds of the shapes. */
  private int mostDocs(Box part) throws IOException {
    Box box = part;
    for (Shape shape : selection.shapes()) {
      box = box.intersection(shape.boxes().stream().reduce(Box.EMPTY, Box::union));
    }
    return box.isEmpty()
        ? 0
        : selection.searcher().count(PointType.LATLON.boxQuery(selection.field(), box));
  }

  private static List<Box> halves(Box box, boolean byLatitude) {
    long lat = (box.minX() + box.maxX()) >> 1;
    long lon = (box.minY() + box.maxY()) >> 1;
    return byLatitude
        ? List.of(
            new Box(box.minX(), lat, box.minY(), box.maxY()),
            new Box(lat + 1, box.maxX(), box.minY(), box.maxY()))
        : List.of(
            new Box(box.minX(), box.maxX(), box.minY(), lon),
            new Box(box.minX(), box.maxX(), lon + 1, box.maxY()));
  }
}
