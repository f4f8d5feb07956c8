// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Objects;
import org.gridfile.query.internal.table.CellTable;

/** What a {@link ZoneSearch} found in each zone, by the zone's number. Instances are immutable. */
public final class ZoneTotals {
  private final CellTable table;

  ZoneTotals(CellTable table) {
    this.table = table;
  }

  /** Returns the number of zones. */
  public int size() {
    return (int) table.cells;
  }

  /** Returns the number of documents in a zone. */
  public int count(int zone) {
    return table.count(Objects.checkIndex(zone, size()));
  }

  /**
   * Returns the values of a numeric field in a zone's documents.
   *
   * @throws IllegalStateException if the search did not ask for them
   */
  public Stats stats(int zone, String valueField) {
    return Stats.of(table, Objects.checkIndex(zone, size()), valueField);
  }

  @Override
  public String toString() {
    return "ZoneTotals(" + size() + " zones)";
  }
}
