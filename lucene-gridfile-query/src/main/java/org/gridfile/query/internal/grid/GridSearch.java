// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.aggregate.CellSearch.Scope;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.BoxedFilter;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.table.Columns;
import org.gridfile.query.internal.table.Recorder;

/**
 * Prepares searches in a grid. A map sends a new box in its filter each time, and the same other
 * clauses. If each document has one point the box can narrow the grid instead, and the masks of the
 * other clauses then serve every view.
 */
public final class GridSearch {
  private GridSearch() {}

  /**
   * Prepares a search of a {@code LatLonPoint} field whose doc values are its points. The filter
   * may be null.
   */
  public static CellSearch of(
      IndexSearcher searcher,
      Planner planner,
      String field,
      CellGrid grid,
      Query filter,
      List<Recorder> recorders)
      throws IOException {
    return of(
        searcher,
        planner,
        field,
        grid,
        filter,
        filter == null ? null : BoxedFilter.split(filter, field),
        recorders);
  }

  /** The same, given the filter split into its boxes and the rest; or null if it has no box. */
  public static CellSearch of(
      IndexSearcher searcher,
      Planner planner,
      String field,
      CellGrid grid,
      Query filter,
      BoxedFilter split,
      List<Recorder> recorders)
      throws IOException {
    if (split == null) {
      return CellSearch.of(searcher, planner, field, KeyType.LAT_LON, grid, filter, recorders);
    }
    Columns columns = Columns.of(searcher.getIndexReader(), field, recorders);
    CellGrid narrow = grid.only(split.boxes());
    // Unless some segment needs the whole grid, the table need not number its other cells.
    CellGrid layout =
        columns.repeats() ? narrow : CellGrid.around(narrow.panels(), grid.wrapY() + 1);
    Scope singleValued = new Scope(layout, SearchFilter.of(searcher, split.rest()));
    Scope general =
        columns.repeats() ? new Scope(grid, SearchFilter.of(searcher, filter)) : singleValued;
    return new CellSearch(
        searcher, planner, field, KeyType.LAT_LON, general, singleValued, columns);
  }

  /** Returns the grid whose numbers a search's table has. */
  public static CellGrid gridOf(CellSearch search) {
    // The methods above give a search no other layout.
    return (CellGrid) search.general().layout();
  }

  /** Returns the count of each cell of a heat map, by its number. The filter may be null. */
  public static int[] heatMap(
      IndexSearcher searcher,
      Planner planner,
      String field,
      KeyType type,
      CellGrid grid,
      Query filter)
      throws IOException {
    return CellSearch.of(searcher, planner, field, type, grid, filter, List.of())
        .searchAllCells()
        .counts();
  }
}
