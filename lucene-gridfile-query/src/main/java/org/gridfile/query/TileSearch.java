// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.grid.CellValues;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.StatsRecorder;

/**
 * Counts the documents in each cell of a {@link TileGrid}, on a {@code LatLonPoint} field.
 *
 * <pre>{@code
 * Tiles tiles =
 *     TileSearch.of("at", TileGrid.webMercator(7))
 *         .box(45, 48, 5, 11)
 *         .filter(query)
 *         .withCentroids()
 *         .search(searcher);
 * }</pre>
 *
 * <p>If the field has doc values, they are taken to be the same points, indexed as {@code
 * LatLonDocValuesField}. Instances are immutable: each option returns a new one.
 */
public final class TileSearch {
  /** The most cells that may be filled, unless {@link #maxCells} says otherwise. */
  public static final int DEFAULT_MAX_CELLS = 1 << 20;

  private static final List<Box> WORLD = LatLonKeys.boxes(-90, 90, -180, 180);

  private final String field;
  private final TileGrid grid;
  private final List<Box> boxes;
  private final Query filter;
  private final Recorders recorders;
  private final int maxCells;
  private final LongConsumer memory;

  private TileSearch(
      String field,
      TileGrid grid,
      List<Box> boxes,
      Query filter,
      Recorders recorders,
      int maxCells,
      LongConsumer memory) {
    this.field = field;
    this.grid = grid;
    this.boxes = boxes;
    this.filter = filter;
    this.recorders = recorders;
    this.maxCells = maxCells;
    this.memory = memory;
  }

  /** Returns a search for the counts of all live documents, in the whole world. */
  public static TileSearch of(String field, TileGrid grid) {
    Objects.requireNonNull(grid, "grid must not be null");
    return new TileSearch(
        KeyType.checkField(field),
        grid,
        WORLD,
        null,
        Recorders.NONE,
        DEFAULT_MAX_CELLS,
        Budget.NO_BREAKER);
  }

  /**
   * Counts only the points that {@link GridLatLonPoint#newBoxQuery} matches. The box may cross the
   * dateline.
   *
   * @throws IllegalArgumentException if a bound is out of range, or the latitudes are swapped
   */
  public TileSearch box(
      double minLatitude, double maxLatitude, double minLongitude, double maxLongitude) {
    List<Box> keys = LatLonKeys.orderedBoxes(minLatitude, maxLatitude, minLongitude, maxLongitude);
    return new TileSearch(field, grid, keys, filter, recorders, maxCells, memory);
  }

  /** Counts only the documents that a query matches; or, given null, all. */
  public TileSearch filter(Query query) {
    return new TileSearch(field, grid, boxes, query, recorders, maxCells, memory);
  }

  /** Also finds the mean of each cell's points. */
  public TileSearch withCentroids() {
    return with(recorders.with(new CentroidRecorder()));
  }

  /** Also finds the smallest box around each cell's points. */
  public TileSearch withBounds() {
    return with(recorders.with(new BoundsRecorder()));
  }

  /**
   * Also finds the {@link Stats} of a field with numeric or sorted numeric doc values, as longs, in
   * each cell. A search may have them for several fields. It throws {@link IllegalStateException}
   * if the field is indexed without such doc values.
   */
  public TileSearch withStats(String valueField) {
    return withStats(valueField, value -> (double) value);
  }

  /**
   * Does the same for doc values that stand for other numbers.
   *
   * @param decoder turns a doc value into its number, as {@link NumericUtils#sortableLongToDouble}
   *     does for a {@code DoubleField}; threads must be able to share it
   */
  public TileSearch withStats(String valueField, LongToDoubleFunction decoder) {
    return with(recorders.with(new StatsRecorder(valueField, decoder)));
  }

  /**
   * Also counts the documents of each term of a field with sorted or sorted set doc values, in each
   * cell. It throws {@link IllegalStateException} if the field is indexed without such doc values.
   */
  public TileSearch withTerms(String keywordField) {
    return with(recorders.withTerms(keywordField));
  }

  private TileSearch with(Recorders wanted) {
    return new TileSearch(field, grid, boxes, filter, wanted, maxCells, memory);
  }

  /**
   * Sets the most cells that may be filled. A cell takes about 30 bytes of heap, 16 more with a
   * centroid, 24 with bounds, 40 with the statistics of a field, and 30 for each term that it has.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public TileSearch maxCells(int cells) {
    if (cells < 1) {
      throw new IllegalArgumentException("maxCells is " + cells + "; allow at least 1");
    }
    return new TileSearch(field, grid, boxes, filter, recorders, cells, memory);
  }

  /**
   * Tells a circuit breaker of the bytes that the search is about to take, from any of its threads.
   * It may throw to end the search. Whichever way that ends, all are given back as negative bytes.
   */
  public TileSearch memory(LongConsumer bytes) {
    Objects.requireNonNull(bytes, "bytes must not be null");
    return new TileSearch(field, grid, boxes, filter, recorders, maxCells, bytes);
  }

  /**
   * Returns the cells that are not empty. It uses the searcher's executor, if it has one.
   *
   * @throws IllegalArgumentException if more than {@link #maxCells} are filled
   * @throws ExitingReaderException if the searcher's timeout passes
   */
  public Tiles search(IndexSearcher searcher) throws IOException {
    return search(searcher, Planner.of(true));
  }

  Tiles search(IndexSearcher searcher, Planner planner) throws IOException {
    CellSearch search = newSearch(searcher, planner);
    try (CellTable table = search.newTable(null, maxCells, memory)) {
      search.search(table, memory);
      return new Tiles(grid, GridSearch.gridOf(search), table);
    }
  }

  /** A search that is ready to run on single segments. Threads may share one. */
  public interface Prepared {
    /** Returns the cells of one of the searcher's segments, found on the calling thread. */
    Tiles search(LeafReaderContext leaf) throws IOException;
  }

  /** Prepares the filter once, for a host that goes through the segments itself. */
  public Prepared prepare(IndexSearcher searcher) throws IOException {
    CellSearch search = newSearch(searcher, Planner.of(true));
    return leaf -> {
      try (CellTable table = search.newTable(null, maxCells, memory)) {
        search.search(List.of(leaf), table, memory);
        return new Tiles(grid, GridSearch.gridOf(search), table);
      }
    };
  }

  private CellSearch newSearch(IndexSearcher searcher, Planner planner) throws IOException {
    return GridSearch.of(
        searcher, planner, field, grid.tiling.over(boxes), filter, recorders.of(searcher));
  }

  /**
   * Returns for each document of a segment the keys of the cells where it has a point within the
   * box, so that a host can run any metric on them. It reads the field's doc values, and leaves the
   * filter and deletions to the caller.
   *
   * @throws IllegalStateException if the segment has the field without such doc values
   */
  public SortedNumericDocValues cells(LeafReader reader) throws IOException {
    return new CellValues(DocValues.getSortedNumeric(reader, field), grid.tiling::keyOf, boxes);
  }
}
