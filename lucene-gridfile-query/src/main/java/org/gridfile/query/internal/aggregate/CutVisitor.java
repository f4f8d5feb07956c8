// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.internal.hppc.LongArrayList;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cache.Memo;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Columns;

/**
 * Takes a cutter down a directory. A node that lies within a cell is taken whole, from its stored
 * count, its mask or its doc IDs. A page that is cut may have a memo of its cells. Only the buckets
 * that remain are cut point by point.
 */
final class CutVisitor implements PointVisitor {
  /** A page gets a memo only if it is this much smaller than the nearest above it that does. */
  private static final int MEMO_SPACING = 8;

  /** The question that a memo answers. */
  record Topic(Object cells, Columns columns) {}

  private final Cutter cutter;
  private final CellSink sink;

  /** The cells of the sink's table, or null if no memos are kept. */
  private final CellLayout.Lasting layout;

  private final long maxMemoPoints;
  private final LongArrayList holding;
  private final LongConsumer addHolding;

  CutVisitor(Cutter cutter, CellSink sink, CellLayout.Lasting layout, long maxMemoPoints) {
    this.cutter = cutter;
    this.sink = sink;
    this.layout = layout;
    this.maxMemoPoints = maxMemoPoints;
    holding = new LongArrayList();
    addHolding = holding::add;
  }

  private CutVisitor(CutVisitor parent, Cutter cutter) {
    this.cutter = cutter;
    sink = parent.sink;
    layout = parent.layout;
    maxMemoPoints = parent.maxMemoPoints;
    holding = parent.holding;
    addHolding = parent.addHolding;
  }

  @Override
  public Box bounds() {
    return cutter.bounds();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // only saves an object
  public PointVisitor visit(Node node) throws IOException {
    holding.clear();
    Cutter rest = cutter.narrow(node, addHolding);
    if (!holding.isEmpty() && !takeWhole(node, holding.buffer, holding.size())) {
      PointVisitor whole = new Whole(holding.toArray());
      if (rest == null) {
        return whole;
      }
      node.open(whole);
    }
    if (rest == null || (layout != null && !node.isBucket() && takeMemo(node))) {
      return null;
    }
    return rest == cutter ? this : new CutVisitor(this, rest);
  }

  /** Adds a node to some cells, unless both the keys and the doc IDs of its points must be read. */
  private boolean takeWhole(Node node, long[] cells, int count) throws IOException {
    if (sink.countsOnly()) {
      long points = node.count();
      for (int i = 0; i < count; i++) {
        sink.addCount(cells[i], points);
      }
    } else if (sink.takesSummary(node.bounds())) {
      Summary points = node.summary();
      for (int i = 0; i < count; i++) {
        sink.add(cells[i], points);
      }
    } else if (!sink.needsKeys()) {
      node.readDocs(bucket -> addAll(bucket, cells, count));
    } else if (node.hasStoredSummary() && sink.takesKeys(node.bounds())) {
      for (int i = 0; i < count; i++) {
        long cell = cells[i];
        sink.add(cell, node.summary());
        node.readDocs(bucket -> sink.addDocs(cell, bucket));
      }
    } else {
      return false;
    }
    return true;
  }

  private void addAll(Bucket bucket, long[] cells, int count) throws IOException {
    if (sink.retainPending(bucket)) {
      for (int i = 0; i < count; i++) {
        sink.addAll(cells[i], bucket);
      }
    }
  }

  /** Adds a page from its memo, which is made now if need be. Returns whether it could. */
  private boolean takeMemo(Node page) throws IOException {
    CellLayout.Lasting cells = layout.within(page.bounds());
    if (cells == null
        || !CostModel.isMemoWorthKeeping((double) cells.cells(), (double) page.size())) {
      return false;
    }
    Topic topic = new Topic(cells.identity(), sink.table.columns);
    Memo memo = page.recall(topic);
    if (memo == null && page.size() <= maxMemoPoints) {
      // The memo, and the table that it is copied from with its index.
      long bytes = Memo.bytes(2L * topic.columns.width() + 5, cells.cells());
      memo = page.remember(bytes, () -> makeMemo(page, cells, topic));
    }
    if (memo != null) {
      sink.add(memo, layout);
    }
    return memo != null;
  }

  private Memo makeMemo(Node page, CellLayout.Lasting cells, Topic topic) throws IOException {
    Budget reserved = new Budget(Budget.NO_BREAKER, null);
    CellTable table =
        new CellTable(
            topic.columns,
            cells.cells(),
            CellTable.Numbering.of(cells.cells(), topic.columns),
            sink.table.maxCells,
            reserved);
    CellSink pageSink = new CellSink(table, true, true, false, List.of(), reserved);
    page.open(new CutVisitor(cells.cutter(pageSink), pageSink, cells, page.size() / MEMO_SPACING));
    return new Memo(topic, table.export(table.filled(), cells::keyOf));
  }

  @Override
  public void scan(Bucket bucket, Node node) throws IOException {
    if (sink.retainPending(bucket)) {
      cutter.cut(bucket, node);
    }
  }

  @Override
  public Box cuts(Box bucket) {
    return cutter.cuts(bucket);
  }

  @Override
  public boolean readsDocs() {
    return sink.needsDocs();
  }

  /** Adds all that is beneath a node to some cells. */
  private final class Whole implements PointVisitor {
    private final long[] cells;

    Whole(long[] cells) {
      this.cells = cells;
    }

    @Override
    public Box bounds() {
      return Box.ALL;
    }

    @Override
    public PointVisitor visit(Node node) throws IOException {
      return takeWhole(node, cells, cells.length) ? null : this;
    }

    @Override
    public void scan(Bucket bucket) throws IOException {
      addAll(bucket, cells, cells.length);
    }

    @Override
    public Box cuts(Box bucket) {
      return Box.EMPTY;
    }

    @Override
    public boolean readsDocs() {
      return sink.needsDocs();
    }
  }
}
