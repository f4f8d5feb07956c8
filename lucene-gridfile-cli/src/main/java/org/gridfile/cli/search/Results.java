// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.RowWriter;

/** A selection's hits as a table: their stored fields, coordinates and any distance. */
public final class Results {
  private final Selection selection;
  private final long limit;
  private final StoredRows stored;
  private final boolean storesCoordinates;
  private final Layout layout;
  private final String distanceColumn;

  public Results(OpenIndex index, Selection selection, long limit) throws IOException {
    this.selection = selection;
    this.limit = limit;
    stored = new StoredRows(index);
    storesCoordinates = index.layout() != null;
    layout = storesCoordinates ? index.layout() : layoutOfHits();
    boolean inMetres = selection.type() == PointType.LATLON;
    distanceColumn = unused(inMetres ? "distance_m" : "distance", layout.columns());
    if (selection.nearest() > 0) {
      layout.add(distanceColumn);
    }
  }

  /** An index does not record which fields are stored, so this reads the hits an extra time. */
  private Layout layoutOfHits() throws IOException {
    Set<String> names = new LinkedHashSet<>();
    selection.forEach(
        limit,
        (leaf, docs, distance) -> {
          for (int doc : docs) {
            names.addAll(stored.cells(leaf, doc).keySet());
          }
        });
    PointType type = selection.type();
    Layout found =
        new Layout(type, unused(type.shortName(0), names), unused(type.shortName(1), names));
    names.forEach(found::add);
    found.add(found.first());
    found.add(found.second());
    return found;
  }

  private static String unused(String name, Collection<String> taken) {
    return taken.contains(name) ? unused("_" + name, taken) : name;
  }

  public Layout layout() {
    return layout;
  }

  public void writeTo(RowWriter writer) throws IOException {
    selection.forEach(limit, (leaf, docs, distance) -> write(leaf, docs, distance, writer));
    writer.finish();
  }

  private void write(LeafReaderContext leaf, int[] docs, double distance, RowWriter writer)
      throws IOException {
    HitPoints points =
        storesCoordinates
            ? null
            : new HitPoints(
                leaf.reader().getPointValues(selection.field()), docs, shapeOf(distance));
    for (int i = 0; i < docs.length; i++) {
      Map<String, Cell> row = stored.cells(leaf, docs[i]);
      if (points != null) {
        row.put(layout.first(), Cell.ofText(points.text(i, 0)));
        row.put(layout.second(), Cell.ofText(points.text(i, 1)));
      }
      if (selection.nearest() > 0) {
        row.put(distanceColumn, new Cell(format(distance), true));
      }
      writer.write(row);
    }
  }

  private Shape shapeOf(double distance) {
    if (selection.nearest() > 0) {
      return selection.circle(distance);
    }
    PointType type = selection.type();
    return selection.shapes().isEmpty()
        ? Shape.box(type, selection.field(), type.everywhere())
        : selection.shapes().get(0);
  }

  /** Prints no more digits than the stored points have. */
  private String format(double distance) {
    return selection.type() == PointType.LATLON
        ? String.format(Locale.ROOT, "%.1f", distance)
        : new BigDecimal(distance, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
  }
}
