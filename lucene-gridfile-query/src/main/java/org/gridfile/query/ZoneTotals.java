// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.Objects;
import org.gridfile.query.internal.table.CellTable;

/** What a {@link ZoneSearch} found in each zone, by the zone's number. */
public final class ZoneTotals extends CellTotals {
  ZoneTotals(CellTable table) throws IOException {
    super(table);
    table.finish();
  }

  @Override
  public int size() {
    return (int) table.cells;
  }

  @Override
  int row(int zone) {
    return Objects.checkIndex(zone, size());
  }

  @Override
  public String toString() {
    return "ZoneTotals(" + size() + " zones)";
  }
}
