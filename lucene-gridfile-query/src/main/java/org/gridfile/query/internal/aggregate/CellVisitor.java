// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Strips;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.Plan;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Summary;
import org.gridfile.query.internal.segment.Walk;

/** Adds the points of one segment after another to a table of cells. */
final class CellVisitor implements PointVisitor {
  /** A line costs a bucket of a grid about as much as decoding this many points. */
  private static final int CUT_COST = 12;

  private static final int MAX_CUTS = 20;

  final CellTable table;
  private final Panel[] panels;
  private final Box bounds;
  private final boolean summaries;
  private final Strips strips = new Strips();
  private final Repeats repeats;
  private int[] slots = new int[0];
  private boolean multiValued;
  private boolean byDocument;
  private boolean packed;
  private int sign = 1;

  CellVisitor(CellGrid grid, CellOptions options) {
    table = new CellTable(grid, options);
    panels = grid.panels().toArray(new Panel[0]);
    bounds = grid.bounds();
    summaries = options.summaries();
    repeats = new Repeats(table);
  }

  void add(Walk walk) throws IOException {
    multiValued = !walk.points().isSingleValued();
    byDocument = walk.plan() == Plan.BY_DOCUMENT;
    packed = walk.points().isGrid() && !byDocument;
    walk.run(this);
    repeats.finishDocs();
    if (walk.plan() == Plan.BY_DIFFERENCE) {
      byDocument = true;
      sign = -1;
      walk.runDeleted(this);
      sign = 1;
    }
  }

  @Override
  public Box bounds() {
    return bounds;
  }

  @Override
  public PointVisitor visit(Node node) throws IOException {
    Box box = node.bounds();
    for (Panel panel : panels) {
      if (panel.bounds().intersects(box)) {
        return !multiValued && panel.bounds().contains(box) && take(panel, node) ? null : this;
      }
    }
    return null;
  }

  /** Adds a node whole, if it is within one cell or its cells can be remembered. */
  private boolean take(Panel panel, Node node) throws IOException {
    Panel.Span span = panel.span(node.bounds());
    if (span.cuts() > 0) {
      return !node.isBucket() && node.keepsMemos() && takeCells(panel, node, span);
    }
    if (summaries) {
      table.add(span.fromX(), span.fromY(), node.summary());
    } else {
      table.add(span.fromX(), span.fromY(), (int) node.count());
    }
    return true;
  }

  private boolean takeCells(Panel panel, Node page, Panel.Span span) throws IOException {
    if (!PageCells.isWorthKeeping((double) span.cells(), (double) page.size())) {
      return false;
    }
    PageCells.Topic topic = new PageCells.Topic(panel.scaleX(), panel.scaleY(), summaries);
    PageCells cells = page.recall(topic) instanceof PageCells known ? known : null;
    if (cells == null) {
      CellGrid window =
          new CellGrid(
              List.of(new Panel(page.bounds(), panel.scaleX(), panel.scaleY())),
              span.fromX(),
              span.toX() - span.fromX() + 1,
              span.fromY(),
              span.toY() - span.fromY() + 1,
              -1);
      CellVisitor beneath =
          new CellVisitor(
              window, new CellOptions(false, summaries, summaries, Integer.MAX_VALUE, bytes -> {}));
      beneath.packed = packed;
      page.open(beneath);
      cells = new PageCells(topic, beneath.table);
      page.remember(cells);
    }
    cells.addTo(table);
    return true;
  }

  @Override
  public Box cuts(Box bucket) {
    if (summaries || multiValued || panels.length > 1 || !bounds.contains(bucket)) {
      return Box.EMPTY;
    }
    Panel.Span span = panels[0].span(bucket);
    return new Box(
        span.fromX() == span.toX() ? Long.MIN_VALUE : Long.MAX_VALUE,
        Long.MAX_VALUE,
        span.fromY() == span.toY() ? Long.MIN_VALUE : Long.MAX_VALUE,
        Long.MAX_VALUE);
  }

  @Override
  public boolean readsDocs() {
    return multiValued;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    if (panels.length == 1) {
      scan(panels[0], bucket);
    } else {
      long[] accepted = ArrayUtil.copyOfSubArray(bucket.selectedIn(Box.ALL), 0, bucket.words());
      for (Panel panel : panels) {
        bucket.select(accepted);
        if (bucket.retain(panel.bounds()) > 0) {
          scan(panel, bucket);
        }
      }
    }
    if (byDocument) {
      repeats.finishDocs();
    }
  }

  private void scan(Panel panel, Bucket bucket) throws IOException {
    if (!multiValued && !byDocument) {
      Panel.Span span = panel.span(bucket.bounds().intersection(panel.bounds()));
      if (summaries && span.cuts() == 0) {
        table.add(span.fromX(), span.fromY(), Summary.of(bucket));
        return;
      }
      long mostCuts = packed ? Math.min(MAX_CUTS, 1 + bucket.count() / CUT_COST) : 2;
      if (!summaries && span.cuts() <= mostCuts) {
        addStrips(panel, bucket, span);
        return;
      }
    }
    addPoints(panel, bucket);
  }

  /** Counts a bucket's points between the lines that cross it, without decoding them. */
  private void addStrips(Panel panel, Bucket bucket, Panel.Span span) throws IOException {
    int stripsX = span.toX() - span.fromX() + 1;
    int stripsY = span.toY() - span.fromY() + 1;
    strips.reset(bucket, stripsX, stripsY);
    for (int x = 1; x < stripsX; x++) {
      strips.cut(bucket, Axis.X, x, panel.scaleX().start(span.fromX() + x));
    }
    for (int y = 1; y < stripsY; y++) {
      strips.cut(bucket, Axis.Y, y, panel.scaleY().start(span.fromY() + y));
    }
    for (int x = 0; x < stripsX; x++) {
      for (int y = 0; y < stripsY; y++) {
        table.add(span.fromX() + x, span.fromY() + y, strips.count(x, y));
      }
    }
  }

  private void addPoints(Panel panel, Bucket bucket) throws IOException {
    int count = bucket.count();
    bucket.decodePoints();
    slots = ArrayUtil.growNoCopy(slots, count);
    table.add(panel, bucket.xs(), bucket.ys(), count, sign, slots);
    if (multiValued) {
      repeats.add(bucket.docs(), slots, count);
    }
  }
}
