// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.PrimitiveIterator;
import org.apache.lucene.search.ScoreDoc;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.RowWriter;

/** A selection's hits as a table: their stored fields, coordinates and any distance. */
public final class Results {
  private static final int MAX_ROWS_IN_MEMORY = 1000;

  private final Selection selection;
  private final HitRows rows;

  /** The nearest hits, nearest first; or null for all hits in index order. */
  private final ScoreDoc[] nearest;

  /** For each nearest hit, its doc ID in the upper half and its rank in the lower; sorted. */
  private final long[] byDoc;

  private final String distanceColumn;

  public Results(OpenIndex index, Selection selection, long limit) throws IOException {
    this.selection = selection;
    nearest = selection.nearest() > 0 ? selection.nearestHits(limit) : null;
    byDoc = new long[nearest == null ? 0 : nearest.length];
    Arrays.setAll(byDoc, rank -> (long) nearest[rank].doc << 32 | rank);
    Arrays.sort(byDoc);
    rows =
        new HitRows(
            index,
            selection.type(),
            nearest == null ? selection.first(limit) : this::forEachNearest);
    boolean inMetres = selection.type() == PointType.LATLON;
    distanceColumn = Layout.unused(inMetres ? "distance_m" : "distance", layout().columns());
    if (nearest != null) {
      layout().add(distanceColumn);
    }
  }

  private void forEachNearest(HitBatches.BatchConsumer consumer) throws IOException {
    HitBatches.Batches batches =
        new HitBatches.Batches(selection.searcher().getIndexReader(), consumer);
    for (long hit : byDoc) {
      batches.add((int) (hit >>> 32));
    }
    batches.flush();
  }

  public Layout layout() {
    return rows.layout();
  }

  public void writeTo(RowWriter writer) throws IOException {
    if (nearest == null) {
      Shape area =
          selection.shapes().isEmpty()
              ? Shape.everywhere(selection.type(), selection.field())
              : selection.shapes().get(0);
      rows.forEach(area, point -> area.touches(point) ? 0 : 1, writer::write);
    } else if (nearest.length > 0) {
      writeNearest(writer);
    }
    writer.finish();
  }

  /** Rows are stored in compressed blocks, so they are read in index order and put aside. */
  private void writeNearest(RowWriter writer) throws IOException {
    try (RowSpool spool = new RowSpool(nearest.length > MAX_ROWS_IN_MEMORY)) {
      Shape area = selection.circle(Selection.distance(nearest[nearest.length - 1]));
      PrimitiveIterator.OfLong hits = Arrays.stream(byDoc).iterator();
      rows.forEach(area, selection::distance, row -> spool.put((int) hits.nextLong(), row));
      for (int rank = 0; rank < nearest.length; rank++) {
        Map<String, Cell> row = spool.get(rank);
        row.put(distanceColumn, new Cell(format(Selection.distance(nearest[rank])), true));
        writer.write(row);
      }
    }
  }

  /** Prints no more digits than the stored points have. */
  private String format(double distance) {
    return selection.type() == PointType.LATLON
        ? BigDecimal.valueOf(Math.round(distance * 10), 1).toPlainString()
        : new BigDecimal(distance, MathContext.DECIMAL32).stripTrailingZeros().toPlainString();
  }
}
