// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.internal.hppc.LongHashSet;
import org.apache.lucene.util.LongHeap;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellLayout;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.table.Batch;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Columns;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.Rows;

/**
 * The first few filled Web Mercator tiles from some key on, in order of their keys. As filled tiles
 * are found, the range of keys that can still be on the page shrinks, and so does the area that is
 * searched. It is for one thread.
 */
public final class TilePage {
  /** A key in the set and the heap, with their room to grow. */
  private static final int KEY_BYTES = 48;

  private final Tiling tiling;
  private final int size;
  private final LongPredicate accepted;
  private final Budget budget;

  /** Keys times this are <em>ranks</em>, which ascend along the page. */
  private final int sign;

  private final long firstRank;
  private long lastRank;
  private final LongHashSet found = new LongHashSet();

  /** The ranks that are found, negated, so that the last is on top. */
  private final LongHeap last = new LongHeap(16);

  private int reservedKeys;
  private List<Box> boxes;

  /**
   * Starts a page.
   *
   * @param after the key before the page, which must be of the same zoom; or null for the first
   * @param accepted tests a key, and only the tiles that pass are on the page
   */
  public TilePage(
      Tiling tiling,
      int size,
      Long after,
      boolean descending,
      LongPredicate accepted,
      Budget budget) {
    this.tiling = tiling;
    this.size = size;
    this.accepted = accepted;
    this.budget = budget;
    sign = descending ? -1 : 1;
    long lowest = tiling.key(tiling.latitudes.intervals() - 1, 0);
    long highest = tiling.key(0, tiling.longitudes.intervals() - 1);
    firstRank = after != null ? sign * after + 1 : descending ? -highest : lowest;
    lastRank = descending ? -lowest : highest;
  }

  /** Returns whether a tile can still be on the page. */
  public boolean mayHold(long key) {
    return sign * key >= firstRank && sign * key <= lastRank && accepted.test(key);
  }

  /** Returns a number that ascends along the page. */
  public long rank(long key) {
    return sign * key;
  }

  /** Notes that a tile is filled. */
  public void add(long key) {
    if (found.contains(key) || !mayHold(key)) {
      return;
    }
    if (found.size() == reservedKeys) {
      reservedKeys += 256;
      budget.reserve(256L * KEY_BYTES);
    }
    found.add(key);
    last.push(-rank(key));
    if (last.size() > size) {
      found.remove(-last.pop() * sign);
    }
    if (last.size() == size) {
      lastRank = -last.top();
      boxes = null;
    }
  }

  /** Returns the area of the tiles that can still be on the page: whole columns, and two ends. */
  private List<Box> boxes() {
    if (boxes != null) {
      return boxes;
    }
    boxes = new ArrayList<>(3);
    if (firstRank <= lastRank) {
      long from = sign > 0 ? firstRank : -lastRank;
      long to = sign > 0 ? lastRank : -firstRank;
      int west = (int) (from >>> Tiling.BITS) & Tiling.MASK;
      int east = (int) (to >>> Tiling.BITS) & Tiling.MASK;
      int north = (int) from & Tiling.MASK;
      int south = (int) to & Tiling.MASK;
      addBox(west, west, north, west == east ? south : Tiling.MASK);
      addBox(west + 1, east - 1, 0, Tiling.MASK);
      addBox(Math.max(west + 1, east), east, 0, south);
    }
    return boxes;
  }

  /** Adds some columns and some rows, which count from the north and may run off the map. */
  private void addBox(int west, int east, int north, int south) {
    int rows = tiling.latitudes.intervals();
    int bottom = Math.min(south, rows - 1);
    if (west <= east && north <= bottom) {
      boxes.add(
          new Box(
              tiling.latitudes.firstKey(rows - 1 - bottom),
              tiling.latitudes.firstKey(rows - north) - 1,
              tiling.longitudes.firstKey(west),
              tiling.longitudes.firstKey(east + 1) - 1));
    }
  }

  /**
   * Returns a search of a segment for only the tiles that can be on the page. If those might be far
   * more than the page holds, it first finds the segment's own first tiles, and records nothing.
   */
  public CellSearch narrow(CellSearch search, LeafReaderContext segment, LongConsumer breaker)
      throws IOException {
    CellSearch narrow = within(search);
    long cells = 0;
    for (Panel panel : GridSearch.gridOf(narrow).panels()) {
      Panel.Span span = panel.span(panel.bounds());
      cells += (long) span.rows() * span.columns();
    }
    if (!CostModel.isWorthBounding(
        Math.min(cells, PointValues.size(segment.reader(), search.field())), size)) {
      return narrow;
    }
    Columns keys =
        new Columns(List.of(new Finder(GridSearch.gridOf(narrow))), search.columns().repeats());
    CellSearch first = narrow.with(grid -> new Remaining(grid), keys);
    try (CellTable table = first.newTable(null, 1, breaker)) {
      first.search(List.of(segment), table, breaker);
    }
    return within(search);
  }

  private CellSearch within(CellSearch search) {
    // A search for tiles has no other layout.
    return search.with(grid -> ((CellGrid) grid).only(boxes()), search.columns());
  }

  /** One cell: what is left of a grid as the page's range shrinks. */
  private final class Remaining implements CellLayout {
    private final CellLayout grid;

    Remaining(CellLayout grid) {
      this.grid = grid;
    }

    @Override
    public long cells() {
      return 1;
    }

    @Override
    public Box bounds() {
      return boxes().stream().reduce(Box.EMPTY, Box::union).intersection(grid.bounds());
    }

    @Override
    public boolean isGrid() {
      return true;
    }

    @Override
    public double estimate(LeafPoints points) throws IOException {
      return grid.estimate(points);
    }

    @Override
    public Cutter cutter(CellSink sink) {
      return new Cutter() {
        @Override
        public Box bounds() {
          return Remaining.this.bounds();
        }

        @Override
        public Cutter narrow(Node node, LongConsumer holding) {
          return bounds().intersects(node.bounds()) ? this : null;
        }

        @Override
        public void cut(Bucket bucket) throws IOException {
          sink.addAll(0, bucket);
        }
      };
    }
  }

  /** Adds to the page the tile of each point in a grid's panels. */
  private final class Finder implements Recorder {
    private final List<Panel> panels;

    Finder(CellGrid grid) {
      panels = grid.panels();
    }

    @Override
    public int width() {
      return 0;
    }

    @Override
    public Needs needs(boolean singleValued) {
      return Needs.KEYS;
    }

    @Override
    public boolean takesSummary(Box points) {
      return false;
    }

    @Override
    public void record(Batch batch, Rows rows, int column) {
      for (Panel panel : panels) {
        for (int i = 0; i < batch.size; i++) {
          if (panel.bounds().contains(batch.xs[i], batch.ys[i])) {
            add(tiling.keyOf(batch.xs[i], batch.ys[i]));
          }
        }
      }
    }
  }
}
