// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.plan.Workers;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CellTable.Numbering;
import org.gridfile.query.internal.table.Columns;
import org.gridfile.query.internal.table.Recorder;

/**
 * A search for what some recorders keep of each cell of a layout. Threads may share one.
 *
 * @param general the cells and the filter
 * @param singleValued the same for segments whose documents each have at most one point, where a
 *     box in the filter can narrow the cells instead. Both number the cells alike.
 */
public record CellSearch(
    IndexSearcher searcher,
    Planner planner,
    String field,
    KeyType type,
    Scope general,
    Scope singleValued,
    Columns columns) {
  /** Cells, and the filter that goes with them. */
  public record Scope(CellLayout layout, SearchFilter filter) {}

  /** Makes a search with one layout for all segments. The filter may be null. */
  public static CellSearch of(
      IndexSearcher searcher,
      Planner planner,
      String field,
      KeyType type,
      CellLayout layout,
      Query filter,
      List<Recorder> recorders)
      throws IOException {
    Scope scope = new Scope(layout, SearchFilter.of(searcher, filter));
    Columns columns = Columns.of(searcher.getIndexReader(), KeyType.checkField(field), recorders);
    return new CellSearch(searcher, planner, field, type, scope, scope, columns);
  }

  /** Returns the same search in other cells. */
  public CellSearch with(UnaryOperator<CellLayout> layout, Columns others) {
    return new CellSearch(
        searcher,
        planner,
        field,
        type,
        new Scope(layout.apply(general.layout), general.filter),
        new Scope(layout.apply(singleValued.layout), singleValued.filter),
        others);
  }

  /** Returns an empty table, which the caller must close. With null, it chooses the numbering. */
  public CellTable newTable(Numbering numbering, int maxCells, LongConsumer breaker) {
    long cells = general.layout.cells();
    return new CellTable(
        columns,
        cells,
        numbering != null ? numbering : Numbering.of(cells, columns),
        maxCells,
        planner.budget(breaker));
  }

  /** Searches all segments into a table, on the searcher's executor if it has one. */
  public void search(CellTable table, LongConsumer breaker) throws IOException {
    Queue<CellTable> unused = new ConcurrentLinkedQueue<>(List.of(table));
    Queue<CellTable> others = new ConcurrentLinkedQueue<>();
    try {
      Workers.run(
          searcher,
          (segments, timeout) -> {
            CellTable own = unused.poll();
            if (own == null) {
              own =
                  newTable(
                      table.isDirect() ? Numbering.DIRECT : Numbering.HASHED,
                      table.maxCells,
                      breaker);
              others.add(own);
            }
            try (CellExecutor executor = new CellExecutor(this, own, breaker)) {
              executor.search(segments, timeout);
            }
            return own;
          });
      while (!others.isEmpty()) {
        table.merge(others.element());
        others.remove();
      }
    } finally {
      others.forEach(CellTable::close);
    }
  }

  /** Searches some segments into a table, on the calling thread. */
  public void search(List<LeafReaderContext> segments, CellTable table, LongConsumer breaker)
      throws IOException {
    try (CellExecutor executor = new CellExecutor(this, table, breaker)) {
      executor.search(new ArrayDeque<>(segments)::poll, searcher.getTimeout());
    }
  }

  /** Searches all segments into a table with a row for every cell, and no circuit breaker. */
  public CellTable searchAllCells() throws IOException {
    CellTable table = newTable(Numbering.DIRECT, Integer.MAX_VALUE, Budget.NO_BREAKER);
    search(table, Budget.NO_BREAKER);
    return table;
  }
}
