// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.PackedBucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.area.Strips;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.Node;

/** Finds the cells of points in some panels of a grid. */
final class GridCutter implements Cutter {
  /** A line above every key. */
  private static final long NO_LINE = 1L << Integer.SIZE;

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
    if (panels.size() == 1) {
      cut(panels.get(0), bucket);
      return;
    }
    long[] selected = Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words());
    for (Panel panel : panels) {
      bucket.select(selected);
      if (bucket.retain(panel.bounds()) > 0) {
        cut(panel, bucket);
      }
    }
  }

  private void cut(Panel panel, Bucket bucket) throws IOException {
    Panel.Span span = panel.span(bucket.bounds().intersection(panel.bounds()));
    if (span.cuts() == 0) {
      sink.addAll(grid.cell(span.fromX(), span.fromY()), bucket);
    } else if (sink.countsOnly()
        && span.cuts() <= CostModel.maxCuts(bucket instanceof PackedBucket, bucket.count())) {
      countStrips(panel, bucket, span);
    } else if (sink.sumsOnly() && !sink.countsOnly() && span.rows() <= 2 && span.columns() <= 2) {
      sumQuarters(panel, bucket, span);
    } else {
      cutPoints(panel, bucket);
    }
  }

  /** Counts a bucket's points between the lines that cross it, without decoding them. */
  private void countStrips(Panel panel, Bucket bucket, Panel.Span span) throws IOException {
    strips.reset(bucket, span.rows(), span.columns());
    for (int x = 1; x < span.rows(); x++) {
      strips.cut(bucket, Axis.X, x, panel.scaleX().start(span.fromX() + x));
    }
    for (int y = 1; y < span.columns(); y++) {
      strips.cut(bucket, Axis.Y, y, panel.scaleY().start(span.fromY() + y));
    }
    for (int x = 0; x < span.rows(); x++) {
      for (int y = 0; y < span.columns(); y++) {
        sink.addCount(grid.cell(span.fromX() + x, span.fromY() + y), strips.count(x, y));
      }
    }
  }

  /** Adds up a bucket's points on each side of at most one line of each scale. */
  private void sumQuarters(Panel panel, Bucket bucket, Panel.Span span) throws IOException {
    bucket.decodePoints();

    long lineX = span.rows() == 1 ? NO_LINE : panel.scaleX().start(span.toX());
    long lineY = span.columns() == 1 ? NO_LINE : panel.scaleY().start(span.toY());
    long[] all = sumBelow(bucket, NO_LINE, NO_LINE);
    long[] lowX = span.rows() == 1 ? all : sumBelow(bucket, lineX, NO_LINE);
    long[] lowY = span.columns() == 1 ? all : sumBelow(bucket, NO_LINE, lineY);
    long[] low =
        span.rows() == 1 ? lowY : span.columns() == 1 ? lowX : sumBelow(bucket, lineX, lineY);
    long[][] quarters = {
      low, minus(lowX, low), minus(lowY, low), minus(minus(all, lowX), minus(lowY, low))
    };
    for (int i = 0; i < quarters.length; i++) {
      long[] sums = quarters[i];
      if (sums[0] > 0) {
        sink.addSums(
            grid.cell(span.fromX() + i / 2, span.fromY() + i % 2), sums[0], sums[1], sums[2]);
      }
    }
  }

  /** Returns the number of the decoded points below two lines, and the sums of their keys. */
  private static long[] sumBelow(Bucket bucket, long lineX, long lineY) {
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    long count = 0;
    long sumX = 0;
    long sumY = 0;
    // A mask in place of a branch, which would be a coin toss.
    for (int i = 0, size = bucket.count(); i < size; i++) {
      long below = ((xs[i] - lineX) & (ys[i] - lineY)) >> 63;
      count -= below;
      sumX += xs[i] & below;
      sumY += ys[i] & below;
    }
    return new long[] {count, sumX, sumY};
  }

  private static long[] minus(long[] sums, long[] part) {
    return new long[] {sums[0] - part[0], sums[1] - part[1], sums[2] - part[2]};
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
