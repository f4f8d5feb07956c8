// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.grid.Panel;
import org.gridfile.query.internal.grid.PrefixScale;
import org.gridfile.query.internal.match.BoxedFilter;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.table.CellTable;

/**
 * The cells of one level of a spatial prefix tree, as Solr's heat maps count them.
 *
 * @param rowBits how often the latitudes are halved
 * @param columnBits how often the longitudes are, at most {@link #MAX_BITS}
 * @param linesGoSouth whether a point on a line of latitude is in the cell south of it
 * @param datelineGoesWest whether a point at longitude 180 is in the first column
 */
public record PrefixTreeLevel(
    int rowBits, int columnBits, boolean linesGoSouth, boolean datelineGoesWest) {
  /** The most halvings: cells of about four centimetres. */
  public static final int MAX_BITS = PrefixScale.MAX_BITS;

  private static final long KEY_OF_180 = Integer.MAX_VALUE;

  /** Puts every longitude in column 0. */
  private static final PrefixScale FIRST_COLUMN = PrefixScale.ofLongitudes(0);

  /**
   * Some of a level's cells, counted from the south-west. The columns may run on past the dateline.
   */
  public record View(int firstRow, int firstColumn, int rows, int columns) {}

  /**
   * Returns the number of documents with a point in each cell of a view, row by row.
   *
   * @param field a {@code LatLonPoint} field whose doc values are its points
   * @param filter matches the documents
   * @param request matches the same documents, and may have boxes on the field; or null
   * @param isCheap tests what is left of the request without its boxes. If that passes, it runs in
   *     place of the filter, and what is cached of it serves other views too.
   */
  public int[] count(
      IndexSearcher searcher,
      String field,
      View view,
      Query filter,
      Query request,
      Predicate<Query> isCheap)
      throws IOException {
    BoxedFilter split = request == null ? null : BoxedFilter.split(request, field);
    boolean useSplit = split != null && (split.rest() == null || isCheap.test(split.rest()));
    CellSearch search =
        GridSearch.of(
            searcher,
            Planner.of(true),
            field,
            grid(view),
            filter,
            useSplit ? split : null,
            List.of());
    CellGrid grid = GridSearch.gridOf(search);
    int[] counts = new int[view.rows * view.columns];
    try (CellTable table = search.newTable(null, Integer.MAX_VALUE, Budget.NO_BREAKER)) {
      search.search(table, Budget.NO_BREAKER);
      for (int row : table.filled()) {
        int column = Math.floorMod(grid.y(table.cell(row)) - view.firstColumn, 1 << columnBits);
        counts[(grid.x(table.cell(row)) - view.firstRow) * view.columns + column] =
            table.count(row);
      }
    }
    return counts;
  }

  /** The scales span the globe, so that what is cached of one view serves the next. */
  private CellGrid grid(View view) {
    PrefixScale latitudes = PrefixScale.ofLatitudes(rowBits, linesGoSouth);
    PrefixScale longitudes = PrefixScale.ofLongitudes(columnBits);
    int around = longitudes.intervals();
    long south = latitudes.start(view.firstRow);
    long north = latitudes.start(Math.min(latitudes.intervals(), view.firstRow + view.rows)) - 1;
    long lastKey = datelineGoesWest ? KEY_OF_180 - 1 : KEY_OF_180;
    List<Panel> panels = new ArrayList<>();
    // A second panel is the part beyond the dateline.
    for (int from = view.firstColumn; from + view.columns > 0; from -= around) {
      long east = Math.min(lastKey, longitudes.start(Math.min(around, from + view.columns)) - 1);
      Box keys = new Box(south, north, longitudes.start(Math.max(0, from)), east);
      if (!keys.isEmpty()) {
        panels.add(new Panel(keys, latitudes, longitudes));
      }
    }
    if (datelineGoesWest && (view.firstColumn == 0 || view.firstColumn + view.columns > around)) {
      panels.add(new Panel(new Box(south, north, KEY_OF_180, KEY_OF_180), latitudes, FIRST_COLUMN));
    }
    return CellGrid.around(panels, around);
  }
}
