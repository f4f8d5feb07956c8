// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.PackedBucket;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.area.Strips;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.Node;

/** Finds the cells of points in some panels of a grid. */
final class GridCutter implements Cutter {

  private final CellGrid grid;
  private final List<Panel> panels;
  private final CellSink sink;
  private final Box bounds;
  private final Strips strips = new Strips();
  private long[] cells = new long[0];

  GridCutter(CellGrid grid, List<Panel> panels, CellSink sink) {
    this.grid = grid;
    this.panels = panels;
    this.sink = sink;
    bounds = panels.size() == 1 ? panels.get(0).bounds() : grid.bounds();
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  /** Each piece has one panel. */
  @Override
  public List<GridCutter> pieces() {
    return panels.size() == 1
        ? List.of(this)
        : panels.stream().map(panel -> new GridCutter(grid, List.of(panel), sink)).toList();
  }

  @Override
  public Cutter narrow(Node node, LongConsumer holding) {
    Panel.Span span = bounds.contains(node.bounds()) ? panels.get(0).span(node.bounds()) : null;
    if (span == null || span.cuts() > 0) {
      return this;
    }
    holding.accept(grid.cell(span.fromX(), span.fromY()));
    return null;
  }

  @Override
  public Box cuts(Box bucket) {
    if (!sink.countsOnly() || !bounds.contains(bucket)) {
      return Box.EMPTY;
    }
    Panel.Span span = panels.get(0).span(bucket);
    return new Box(
        span.rows() == 1 ? Long.MIN_VALUE : Long.MAX_VALUE,
        Long.MAX_VALUE,
        span.columns() == 1 ? Long.MIN_VALUE : Long.MAX_VALUE,
        Long.MAX_VALUE);
  }

  @Override
  public void cut(Bucket bucket) throws IOException {
    cut(bucket, null);
  }

  @Override
  public void cut(Bucket bucket, Node node) throws IOException {
    if (panels.size() == 1) {
      cut(panels.get(0), bucket, node);
      return;
    }
    long[] selected = Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words());
    for (Panel panel : panels) {
      bucket.select(selected);
      if (bucket.retain(panel.bounds()) > 0) {
        cut(panel, bucket, node);
      }
    }
  }

  private void cut(Panel panel, Bucket bucket, Node node) throws IOException {
    Panel.Span span = panel.span(bucket.bounds().intersection(panel.bounds()));
    if (span.cuts() == 0) {
      sink.addAll(grid.cell(span.fromX(), span.fromY()), bucket);
    } else if (sink.countsOnly()
        && span.cuts() <= CostModel.maxCuts(bucket instanceof PackedBucket, bucket.count())) {
      cutStrips(panel, bucket, span);
      countStrips(span);
    } else if (sink.sumsOnly()
        && span.cuts() <= CostModel.maxCutsToSum(bucket instanceof PackedBucket)) {
      cutStrips(panel, bucket, span);
      sumStrips(
          bucket, span, node != null && node.size() == bucket.count() ? node.storedSums() : null);
    } else {
      cutPoints(panel, bucket);
    }
  }

  /** Sorts a bucket's points between the lines that cross it, without decoding them. */
  private void cutStrips(Panel panel, Bucket bucket, Panel.Span span) throws IOException {
    strips.reset(bucket, span.rows(), span.columns());
    for (int x = 1; x < span.rows(); x++) {
      strips.cut(bucket, Axis.X, x, panel.scaleX().start(span.fromX() + x));
    }
    for (int y = 1; y < span.columns(); y++) {
      strips.cut(bucket, Axis.Y, y, panel.scaleY().start(span.fromY() + y));
    }
  }

  private void countStrips(Panel.Span span) {
    for (int x = 0; x < span.rows(); x++) {
      for (int y = 0; y < span.columns(); y++) {
        sink.addCount(grid.cell(span.fromX() + x, span.fromY() + y), strips.count(x, y));
      }
    }
  }

  /**
   * Adds up the points of each cell by itself. Given the sums of all, it gets those of the fullest
   * cell by subtraction, and so decodes only a few of the points.
   */
  private void sumStrips(Bucket bucket, Panel.Span span, Sums all) throws IOException {
    int cells = span.rows() * span.columns();
    int fullest = -1;
    int mostPoints = 0;
    for (int i = 0; i < cells && all != null; i++) {
      int points = strips.count(i / span.columns(), i % span.columns());
      fullest = points > mostPoints ? i : fullest;
      mostPoints = Math.max(mostPoints, points);
    }
    Sums others = Sums.ZERO;
    for (int i = 0; i < cells; i++) {
      if (i != fullest && strips.select(bucket, i / span.columns(), i % span.columns()) > 0) {
        bucket.decodePoints();
        Sums own = Sums.of(bucket.xs(), bucket.ys(), 0, bucket.count());
        sink.addSums(cell(span, i), bucket.count(), own.x(), own.y());
        others = others.plus(own);
      }
    }
    if (all != null) {
      sink.addSums(cell(span, fullest), mostPoints, all.x() - others.x(), all.y() - others.y());
    }
  }

  private long cell(Panel.Span span, int index) {
    return grid.cell(span.fromX() + index / span.columns(), span.fromY() + index % span.columns());
  }

  private void cutPoints(Panel panel, Bucket bucket) throws IOException {
    sink.decode(bucket);
    int count = bucket.count();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    cells = ArrayUtil.growNoCopy(cells, count);
    long[] found = cells;
    Scale scaleX = panel.scaleX();
    Scale scaleY = panel.scaleY();
    for (int i = 0; i < count; i++) {
      found[i] = grid.cell(scaleX.find(xs[i]), scaleY.find(ys[i]));
    }
    sink.addEach(found);
  }
}
