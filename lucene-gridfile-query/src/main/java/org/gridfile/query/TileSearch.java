// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellOptions;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.aggregate.CellSearch.Part;
import org.gridfile.query.internal.aggregate.CellValues;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.match.BoxedFilter;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.SearchFilter;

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
  private static final CellOptions COUNTS =
      new CellOptions(false, false, false, DEFAULT_MAX_CELLS, bytes -> {});

  private final String field;
  private final TileGrid grid;
  private final List<Box> boxes;
  private final Query filter;
  private final CellOptions options;

  private TileSearch(
      String field, TileGrid grid, List<Box> boxes, Query filter, CellOptions options) {
    this.field = field;
    this.grid = grid;
    this.boxes = boxes;
    this.filter = filter;
    this.options = options;
  }

  /** Returns a search for the counts of all live documents, in the whole world. */
  public static TileSearch of(String field, TileGrid grid) {
    Objects.requireNonNull(grid, "grid must not be null");
    return new TileSearch(KeyType.checkField(field), grid, WORLD, null, COUNTS);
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
    return new TileSearch(field, grid, keys, filter, options);
  }

  /** Counts only the documents that a query matches; or, given null, all. */
  public TileSearch filter(Query query) {
    return new TileSearch(field, grid, boxes, query, options);
  }

  /** Also finds the mean of each cell's points. */
  public TileSearch withCentroids() {
    return with(true, options.bounds(), options.maxCells(), options.memory());
  }

  /** Also finds the smallest box around each cell's points. */
  public TileSearch withBounds() {
    return with(options.sums(), true, options.maxCells(), options.memory());
  }

  /**
   * Sets the most cells that may be filled. A cell takes 20 to 90 bytes of heap, and up to 32 more
   * each for centroids and bounds.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public TileSearch maxCells(int cells) {
    if (cells < 1) {
      throw new IllegalArgumentException("maxCells is " + cells + "; allow at least 1");
    }
    return with(options.sums(), options.bounds(), cells, options.memory());
  }

  /**
   * Tells a circuit breaker of the bytes that the search is about to take, from any of its threads.
   * It may throw to end the search. Whichever way that ends, all are given back as negative bytes.
   */
  public TileSearch memory(LongConsumer bytes) {
    Objects.requireNonNull(bytes, "bytes must not be null");
    return with(options.sums(), options.bounds(), options.maxCells(), bytes);
  }

  private TileSearch with(boolean sums, boolean bounds, int maxCells, LongConsumer memory) {
    return new TileSearch(
        field, grid, boxes, filter, new CellOptions(false, sums, bounds, maxCells, memory));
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
    return new Tiles(grid, options, newSearch(searcher, planner).search());
  }

  /** A search that is ready to run on single segments. Threads may share one. */
  public interface Prepared {
    /** Returns the cells of one of the searcher's segments, found on the calling thread. */
    Tiles search(LeafReaderContext leaf) throws IOException;
  }

  /** Prepares the filter once, for a host that goes through the segments itself. */
  public Prepared prepare(IndexSearcher searcher) throws IOException {
    CellSearch search = newSearch(searcher, Planner.of(true));
    return leaf -> new Tiles(grid, options, search.search(leaf));
  }

  private CellSearch newSearch(IndexSearcher searcher, Planner planner) throws IOException {
    Objects.requireNonNull(searcher, "searcher must not be null");
    BoxedFilter split = filter == null ? null : BoxedFilter.split(filter, field, boxes);
    Part narrowed = split == null ? null : part(searcher, split.boxes(), split.rest());
    Part general =
        narrowed != null && isSingleValued(searcher) ? narrowed : part(searcher, boxes, filter);
    return new CellSearch(
        searcher,
        planner,
        field,
        KeyType.LAT_LON,
        options,
        general,
        Objects.requireNonNullElse(narrowed, general));
  }

  private Part part(IndexSearcher searcher, List<Box> area, Query query) throws IOException {
    return new Part(grid.tiling.over(area), SearchFilter.of(searcher, query));
  }

  private boolean isSingleValued(IndexSearcher searcher) throws IOException {
    IndexReader reader = searcher.getIndexReader();
    return PointValues.size(reader, field) == PointValues.getDocCount(reader, field);
  }

  /**
   * Returns for each document of a segment the keys of the cells where it has a point within the
   * box, so that a host can run any metric on them. It reads the field's doc values, and leaves the
   * filter and deletions to the caller.
   *
   * @throws IllegalStateException if the segment has the field without such doc values
   */
  public SortedNumericDocValues cells(LeafReader reader) throws IOException {
    return new CellValues(DocValues.getSortedNumeric(reader, field), grid.tiling, boxes);
  }
}
