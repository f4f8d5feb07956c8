// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.util.IOConsumer;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.core.internal.Box;

/** The rows of some hits: their stored fields, and their coordinates. */
final class HitRows {
  private final OpenIndex index;
  private final HitBatches hits;
  private final StoredRows stored;
  private final Layout layout;

  HitRows(OpenIndex index, PointType type, HitBatches hits) throws IOException {
    this.index = index;
    this.hits = hits;
    stored = new StoredRows(index);
    layout = index.layout() != null ? index.layout() : layoutOfHits(type);
  }

  /** An index does not record which fields are stored, so this reads the hits an extra time. */
  private Layout layoutOfHits(PointType type) throws IOException {
    Set<String> names = new LinkedHashSet<>();
    hits.forEach(
        (leaf, docs) -> {
          for (int doc : docs) {
            names.addAll(stored.cells(leaf, doc).keySet());
          }
        });
    Layout found =
        new Layout(
            type, Layout.unused(type.shortName(0), names), Layout.unused(type.shortName(1), names));
    names.forEach(found::add);
    found.add(found.first());
    found.add(found.second());
    return found;
  }

  Layout layout() {
    return layout;
  }

  /**
   * Passes on a row for each hit, in index order.
   *
   * @param area holds a point of each hit
   * @param rank is least for the one of a document's points that its row should show
   */
  void forEach(Shape area, ToDoubleFunction<Box> rank, IOConsumer<Map<String, Cell>> consumer)
      throws IOException {
    hits.forEach(
        (leaf, docs) -> {
          HitPoints points =
              index.layout() != null
                  ? null
                  : new HitPoints(
                      leaf.reader().getPointValues(index.field().name), docs, area, rank);
          for (int i = 0; i < docs.length; i++) {
            Map<String, Cell> row = stored.cells(leaf, docs[i]);
            if (points != null) {
              row.put(layout.first(), Cell.ofText(points.text(i, 0)));
              row.put(layout.second(), Cell.ofText(points.text(i, 1)));
            }
            consumer.accept(row);
          }
        });
  }
}
