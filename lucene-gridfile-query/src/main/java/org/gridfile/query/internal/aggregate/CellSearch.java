// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.plan.Demand;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.plan.Workers;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.segment.Walk;

/** Counts the live documents that pass a filter in each cell of a grid. Threads may share one. */
public final class CellSearch {
  /** Cells, and the filter that goes with them. */
  public record Part(CellGrid grid, SearchFilter filter) {}

  private final IndexSearcher searcher;
  private final Planner planner;
  private final String field;
  private final KeyType type;
  private final CellOptions options;
  private final Part general;
  private final Part singleValued;

  /**
   * Prepares a search.
   *
   * @param singleValued the same search for segments with one point a document, where a box of the
   *     filter can narrow the cells instead; its window must lie within the general one
   */
  public CellSearch(
      IndexSearcher searcher,
      Planner planner,
      String field,
      KeyType type,
      CellOptions options,
      Part general,
      Part singleValued) {
    this.searcher = searcher;
    this.planner = planner;
    this.field = KeyType.checkField(field);
    this.type = type;
    this.options = options;
    this.general = general;
    this.singleValued = singleValued;
  }

  /** Returns the count of every cell, with Y varying fastest. The filter may be null. */
  public static int[] heatMap(
      IndexSearcher searcher,
      Planner planner,
      String field,
      KeyType type,
      CellGrid grid,
      Query filter)
      throws IOException {
    Part all = new Part(grid, SearchFilter.of(searcher, filter));
    return new CellSearch(searcher, planner, field, type, CellOptions.HEAT_MAP, all, all)
        .search()
        .counts();
  }

  /** Searches all segments, on the searcher's executor if it has one. */
  public CellTable search() throws IOException {
    try (Tables tables = new Tables()) {
      Workers.run(searcher, (segments, timeout) -> tables.add(segments));
      return tables.merge();
    }
  }

  /** Searches one segment, on the calling thread. */
  public CellTable search(LeafReaderContext leaf) throws IOException {
    try (Tables tables = new Tables()) {
      tables.add(new ArrayDeque<>(List.of(leaf))::poll);
      return tables.merge();
    }
  }

  private Demand demand(LeafPoints points, CellGrid grid) throws IOException {
    double inside = 0;
    for (Panel panel : grid.panels()) {
      inside += Demand.estimate(points, panel.bounds());
    }
    // Lines cut a share of the buckets that grows with the root of the cells to a bucket. Real
    // points cluster, so that this is less than it would be for an even spread.
    double opened = Math.min(1, 7 * Math.sqrt((double) grid.cells() / Math.max(1, inside)));
    double binning = CellSlots.isDirect(grid, options.dense()) ? 2 : 8;
    double docNanos = (binning + (options.summaries() ? 1 : 0)) * inside / (double) points.size();
    if (!points.isSingleValued()) {
      return new Demand(inside, Double.POSITIVE_INFINITY, 1, 60, docNanos + 5, false);
    }
    double pointNanos = options.summaries() || opened == 1 ? 4 : 0.5;
    Panel panel = grid.panels().get(0);
    Object topic =
        !options.dense() && PageCells.isWorthKeeping((double) grid.cells(), inside)
            ? new PageCells.Topic(panel.scaleX(), panel.scaleY(), options.summaries())
            : null;
    // Pages that the box cuts are walked every time.
    double unremembered = panel.bounds().contains(points.bounds()) ? 0 : 0.3;
    // In a hash table, a cell that was emptied again would count towards the limit.
    boolean subtracts = !options.bounds() && CellSlots.isDirect(grid, options.dense());
    return new Demand(
        inside,
        Double.POSITIVE_INFINITY,
        opened,
        pointNanos,
        docNanos,
        options.summaries(),
        subtracts,
        topic,
        (double) grid.cells(),
        unremembered);
  }

  /** The tables of one search's workers. Closing gives back the memory that they were charged. */
  private final class Tables implements AutoCloseable {
    private final List<CellTable> generals = new ArrayList<>();
    private final List<CellTable> narrowed = new ArrayList<>();

    /** One worker's share. */
    Tables add(Supplier<LeafReaderContext> segments) throws IOException {
      CellVisitor[] visitors = new CellVisitor[2];
      for (LeafReaderContext leaf = segments.get(); leaf != null; leaf = segments.get()) {
        LeafPoints points = LeafPoints.of(leaf.reader(), field, type, searcher.getTimeout());
        if (points == null) {
          continue;
        }
        int kind = points.isSingleValued() && !singleValued.equals(general) ? 1 : 0;
        Part part = kind == 1 ? singleValued : general;
        if (!part.grid().bounds().intersects(points.bounds()) || part.grid().panels().isEmpty()) {
          continue;
        }
        try (Walk walk = planner.plan(leaf, points, part.filter(), demand(points, part.grid()))) {
          if (walk != null) {
            if (visitors[kind] == null) {
              visitors[kind] = newVisitor(part, kind == 1 ? narrowed : generals);
            }
            visitors[kind].add(walk);
          }
        }
      }
      return this;
    }

    private synchronized CellVisitor newVisitor(Part part, List<CellTable> tables) {
      CellVisitor visitor = new CellVisitor(part.grid(), options);
      tables.add(visitor.table);
      return visitor;
    }

    synchronized CellTable merge() {
      if (generals.isEmpty() && narrowed.isEmpty()) {
        generals.add(new CellTable(general.grid(), options));
      }
      generals.addAll(narrowed);
      narrowed.clear();
      for (CellTable table : generals.subList(1, generals.size())) {
        generals.get(0).addAll(table);
      }
      return generals.get(0);
    }

    @Override
    public synchronized void close() {
      generals.forEach(CellTable::release);
      narrowed.forEach(CellTable::release);
    }
  }
}
