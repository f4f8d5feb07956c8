// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.table.CellTable;

/** The cells that a {@link TileSearch} found not empty, in no particular order. */
public final class Tiles extends CellTotals {
  private final TileGrid grid;
  private final CellGrid numbering;
  private final int[] rows;

  Tiles(TileGrid grid, CellGrid numbering, CellTable table) throws IOException {
    super(table);
    this.grid = grid;
    this.numbering = numbering;
    rows = table.filled();
  }

  @Override
  public int size() {
    return rows.length;
  }

  @Override
  int row(int cell) {
    return rows[cell];
  }

  /** Returns a cell's {@linkplain TileGrid#key key}. */
  public long key(int cell) {
    return grid.tiling.keyOf(numbering, table.cell(rows[cell]));
  }

  /** Returns a cell's {@linkplain TileGrid#name name}. */
  public String name(int cell) {
    return grid.name(key(cell));
  }

  @Override
  public String toString() {
    return "Tiles(" + size() + " cells of " + grid + ")";
  }
}
