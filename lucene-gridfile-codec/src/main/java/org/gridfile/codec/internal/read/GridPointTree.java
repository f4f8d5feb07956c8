// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * The grid directory as the binary tree that Lucene's own queries expect. A secondary bucket hangs
 * beside the primary subtree of its region, so one descent serves both grids.
 */
final class GridPointTree implements PointTree {
  /**
   * The entries {@code from..to} (exclusive) of a page. Nodes never change, so a clone shares them.
   *
   * @param entry the entry if there is just one, else null
   * @param branch the page's branch over these entries, if there are several
   * @param sibling the high half if this is a low half, else null
   */
  private record Node(
      Node parent,
      Node sibling,
      Box bounds,
      DirectoryEntry entry,
      DirectoryPage page,
      int from,
      int to,
      int branch) {}

  private final GridFileInputs inputs;
  private final Node root;
  private final byte[] min;
  private final byte[] max;
  private Node node;
  private BucketVisit visit;

  GridPointTree(GridFileInputs inputs) {
    this(inputs, rootOf(inputs.field().root()));
  }

  private static Node rootOf(DirectoryEntry entry) {
    return new Node(null, null, entry.bounds(), entry, null, 0, 1, 0);
  }

  private GridPointTree(GridFileInputs inputs, Node root) {
    this.inputs = inputs;
    this.root = root;
    this.node = root;
    min = new byte[2 * inputs.field().bytesPerDim()];
    max = new byte[min.length];
  }

  @Override
  public PointTree clone() {
    return new GridPointTree(inputs.fork(), node);
  }

  @Override
  public boolean moveToChild() throws IOException {
    if (node.entry() == null) {
      descend(node.page(), node.from(), node.to(), node.branch());
      return true;
    }
    if (!node.entry().isPage()) {
      return false;
    }
    DirectoryPage page = inputs.readPage(node.entry());
    // Only a root over a single bucket has one entry, and that is no branch.
    if (page.size() > 1) {
      descend(page, 0, page.size(), 0);
    }
    return page.size() > 1;
  }

  private void descend(DirectoryPage page, int from, int to, int branch) throws IOException {
    int middle = page.middle(branch, from, to);
    Split split = page.split(branch);
    Box bounds = node.bounds();
    Box highBounds = split == null ? bounds : split.high(bounds);
    Node high = child(null, highBounds, page, middle, to, branch + middle - from);
    node = child(high, split == null ? bounds : split.low(bounds), page, from, middle, branch + 1);
  }

  private Node child(Node sibling, Box region, DirectoryPage page, int from, int to, int branch)
      throws IOException {
    DirectoryEntry entry = to - from == 1 ? page.entry(from) : null;
    Box bounds = entry == null ? region : entry.bounds();
    return new Node(node, sibling, bounds, entry, page, from, to, branch);
  }

  @Override
  public boolean moveToSibling() {
    if (atRoot() || node.sibling() == null) {
      return false;
    }
    node = node.sibling();
    return true;
  }

  @Override
  public boolean moveToParent() {
    if (atRoot()) {
      return false;
    }
    node = node.parent();
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // a place in the tree, not a value
  private boolean atRoot() {
    return node == root;
  }

  @Override
  public byte[] getMinPackedValue() {
    return Keys.pack(node.bounds().minX(), node.bounds().minY(), min);
  }

  @Override
  public byte[] getMaxPackedValue() {
    return Keys.pack(node.bounds().maxX(), node.bounds().maxY(), max);
  }

  @Override
  public long size() {
    return node.entry() != null
        ? node.entry().count()
        : node.page().pointsBefore(node.to()) - node.page().pointsBefore(node.from());
  }

  @Override
  public void visitDocIDs(IntersectVisitor visitor) throws IOException {
    // One reservation for the subtree lets a visitor choose a bit set at once.
    boolean grown = size() <= Integer.MAX_VALUE;
    if (grown) {
      visitor.grow((int) size());
    }
    DirectoryEntry[] entries = entries();
    try (GridCursor cursor = new GridCursor(inputs)) {
      cursor.readDocs(
          entries,
          entries.length,
          Integer.MAX_VALUE,
          bucket -> {
            if (!grown) {
              visitor.grow(bucket.count());
            }
            visit().docs(bucket, visitor);
          });
    }
  }

  @Override
  public void visitDocValues(IntersectVisitor visitor) throws IOException {
    try (GridCursor cursor = new GridCursor(inputs)) {
      for (DirectoryEntry entry : entries()) {
        cursor.forEachBucket(
            entry, bucket -> visit().values(cursor.bucket(bucket), bucket.bounds(), visitor));
      }
    }
  }

  private DirectoryEntry[] entries() throws IOException {
    DirectoryEntry[] entries = new DirectoryEntry[node.to() - node.from()];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = node.entry() != null ? node.entry() : node.page().entry(node.from() + i);
    }
    return entries;
  }

  private BucketVisit visit() {
    if (visit == null) {
      visit = new BucketVisit(inputs.field());
    }
    return visit;
  }
}
