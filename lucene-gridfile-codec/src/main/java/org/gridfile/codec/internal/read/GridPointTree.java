// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.gridfile.codec.internal.format.BitPacker;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * The grid directory as the binary tree that Lucene's own queries expect. A secondary bucket hangs
 * beside the primary subtree of its region, so one descent serves both grids.
 */
final class GridPointTree implements PointTree {
  /**
   * A place in the tree: the entries {@code from..to} (exclusive) of a page, or with no page the
   * root. A search passes thousands of them, so one object serves each depth.
   */
  private static final class Node {
    final Node parent;
    Node child;
    DirectoryPage page;

    /** How many pages lie above that one. */
    int level = -1;

    int from;
    int to = 1;

    /** The page's branch over these entries, if there are several. */
    int branch;

    /** For a low half, the line that ends it, if any, and the end of the high half. Else 0. */
    Split split;

    int siblingTo;
    long minX;
    long maxX;
    long minY;
    long maxY;

    Node(Node parent) {
      this.parent = parent;
    }

    boolean isOneEntry() {
      return to - from == 1;
    }

    void setBounds(long minX, long maxX, long minY, long maxY) {
      this.minX = minX;
      this.maxX = maxX;
      this.minY = minY;
      this.maxY = maxY;
    }

    /** Takes its entry's bounds, or else its side of the parent's. */
    void findBounds(boolean low) {
      if (isOneEntry()) {
        setBounds(
            page.min(from, Axis.X),
            page.max(from, Axis.X),
            page.min(from, Axis.Y),
            page.max(from, Axis.Y));
        return;
      }
      setBounds(parent.minX, parent.maxX, parent.minY, parent.maxY);
      if (split != null && split.axis() == Axis.X) {
        minX = low ? minX : Math.max(minX, split.line());
        maxX = low ? Math.min(maxX, split.line() - 1) : maxX;
      } else if (split != null) {
        minY = low ? minY : Math.max(minY, split.line());
        maxY = low ? Math.min(maxY, split.line() - 1) : maxY;
      }
    }
  }

  /** Holds one page after another, until a clone needs the current one to stay. */
  private static final class PageBuffer {
    final DirectoryPage page = new DirectoryPage();
    byte[] bytes = BytesRef.EMPTY_BYTES;
  }

  private static final PageBuffer[] NO_BUFFERS = {};

  private final GridFileInputs inputs;
  private final byte[] min;
  private final byte[] max;
  private Node node = new Node(null);
  private PageBuffer[] buffers = NO_BUFFERS;
  private BucketVisit visit;

  GridPointTree(GridFileInputs inputs) {
    this.inputs = inputs;
    min = new byte[2 * inputs.field().bytesPerDim()];
    max = new byte[min.length];
    Box bounds = inputs.field().root().bounds();
    node.setBounds(bounds.minX(), bounds.maxX(), bounds.minY(), bounds.maxY());
  }

  @Override
  public PointTree clone() {
    GridPointTree clone = new GridPointTree(inputs.fork());
    clone.node.page = node.page;
    clone.node.from = node.from;
    clone.node.to = node.to;
    clone.node.branch = node.branch;
    clone.node.setBounds(node.minX, node.maxX, node.minY, node.maxY);
    if (node.level >= 0) {
      buffers[node.level] = null;
    }
    return clone;
  }

  @Override
  public boolean moveToChild() throws IOException {
    if (!node.isOneEntry()) {
      descend(node.page, node.level, node.from, node.to, node.branch);
      return true;
    }
    if (node.page != null && !node.page.isPage(node.from)) {
      return false;
    }
    DirectoryPage page = read(entry(node.from), node.level + 1);
    // Only a root over a single bucket has one entry, and that is no branch.
    if (page.size() > 1) {
      descend(page, node.level + 1, 0, page.size(), 0);
    }
    return page.size() > 1;
  }

  private DirectoryEntry entry(int index) throws IOException {
    return node.page == null ? inputs.field().root() : node.page.entry(index);
  }

  private DirectoryPage read(DirectoryEntry entry, int level) throws IOException {
    if (level == buffers.length) {
      buffers = Arrays.copyOf(buffers, level + 4);
    }
    if (buffers[level] == null) {
      buffers[level] = new PageBuffer();
    }
    PageBuffer buffer = buffers[level];
    if (node.page != null) { // the root page is on the heap
      buffer.bytes = ArrayUtil.growNoCopy(buffer.bytes, entry.length() + BitPacker.PADDING);
    }
    inputs.readPage(entry, buffer.page, buffer.bytes);
    return buffer.page;
  }

  private void descend(DirectoryPage page, int level, int from, int to, int branch)
      throws IOException {
    if (node.child == null) {
      node.child = new Node(node);
    }
    Node low = node.child;
    low.page = page;
    low.level = level;
    low.from = from;
    low.to = page.middle(branch, from, to);
    low.branch = branch + 1;
    low.split = page.split(branch);
    low.siblingTo = to;
    low.findBounds(true);
    node = low;
  }

  @Override
  public boolean moveToSibling() {
    if (node.siblingTo == 0) {
      return false;
    }
    // The branches beneath the low half come first, and are one fewer than its entries.
    node.branch += node.to - node.from - 1;
    node.from = node.to;
    node.to = node.siblingTo;
    node.siblingTo = 0;
    node.findBounds(false);
    return true;
  }

  @Override
  public boolean moveToParent() {
    if (node.parent == null) {
      return false;
    }
    node = node.parent;
    return true;
  }

  @Override
  public byte[] getMinPackedValue() {
    return Keys.pack(node.minX, node.minY, min);
  }

  @Override
  public byte[] getMaxPackedValue() {
    return Keys.pack(node.maxX, node.maxY, max);
  }

  @Override
  public long size() {
    return node.page == null
        ? inputs.field().root().count()
        : node.page.pointsBefore(node.to) - node.page.pointsBefore(node.from);
  }

  @Override
  public void visitDocIDs(IntersectVisitor visitor) throws IOException {
    // One reservation for the subtree lets a visitor choose a bit set at once.
    boolean grown = size() <= Integer.MAX_VALUE;
    if (grown) {
      visitor.grow((int) size());
    }
    PointCursor.BlockConsumer consumer =
        bucket -> {
          if (!grown) {
            visitor.grow(bucket.count());
          }
          visit().docs(bucket, visitor);
        };
    try (GridCursor cursor = new GridCursor(inputs, null)) {
      if (node.page == null) {
        cursor.readDocs(new DirectoryEntry[] {cursor.root()}, 1, Integer.MAX_VALUE, consumer);
      } else {
        long entries = (-1L >>> -node.to) & (-1L << node.from);
        cursor.readDocs(node.page, entries, Integer.MAX_VALUE, consumer);
      }
    }
  }

  @Override
  public void visitDocValues(IntersectVisitor visitor) throws IOException {
    try (GridCursor cursor = new GridCursor(inputs, null)) {
      if (node.isOneEntry() && node.page != null && !node.page.isPage(node.from)) {
        visit().values(cursor.bucket(entry(node.from)), true, visitor);
        return;
      }
      for (int i = node.from; i < node.to; i++) {
        cursor.forEachBucket(
            entry(i), bucket -> visit().values(cursor.bucket(bucket), false, visitor));
      }
    }
  }

  private BucketVisit visit() {
    if (visit == null) {
      visit = new BucketVisit(inputs.field());
    }
    return visit;
  }
}
