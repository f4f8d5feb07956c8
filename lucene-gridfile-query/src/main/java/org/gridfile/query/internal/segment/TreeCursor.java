// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.IntersectVisitor;
import org.apache.lucene.index.PointValues.PointTree;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRef;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.codec.internal.read.Pool;
import org.gridfile.core.internal.Box;

/**
 * Shows Lucene's point tree as a directory. An inner node is a page of two entries. A leaf is a
 * page of one, the bucket, whose bounds are tighter than the tree's but cost a read.
 */
final class TreeCursor implements PointCursor {
  private static final DirectoryEntry[] NONE = {};

  private static final Pool<DecodedBucket> BUCKETS = new Pool<>(DecodedBucket::new);

  private final PointValues values;
  private final int bytesPerDim;
  private final DirectoryEntry root;
  private final Loader loader = new Loader();

  /** An entry's pointer numbers a node here: twice its parent's number, plus its side. */
  private int[] parents = new int[32];

  private int nodes = 1;

  private PointTree tree;

  /** The node that the tree is on. Moving the one tree is far cheaper than cloning it. */
  private int current;

  private boolean afterLeaf;

  /** Null while the cursor is closed. */
  private DecodedBucket bucket;

  /** The leaf whose points the bucket holds, or -1. */
  private int loaded = -1;

  TreeCursor(PointValues values) throws IOException {
    this.values = values;
    tree = values.getPointTree();
    bytesPerDim = values.getBytesPerDimension();
    root = DirectoryEntry.page(bounds(), tree.size(), 0, 0);
  }

  private Box bounds() {
    return Keys.box(tree.getMinPackedValue(), tree.getMaxPackedValue(), bytesPerDim);
  }

  @Override
  public DirectoryEntry root() {
    return root;
  }

  @Override
  public int maxChildren() {
    return 2;
  }

  @Override
  public DirectoryEntry[] children(DirectoryEntry page, Box box) throws IOException {
    int parent = (int) page.pointer();
    moveTo(parent);
    if (!moveToChild()) {
      Box tight = tighten(page, box);
      return box.intersects(tight)
          ? new DirectoryEntry[] {DirectoryEntry.bucket(tight, page.count(), parent)}
          : NONE;
    }
    DirectoryEntry low = child(parent, 0, box);
    DirectoryEntry high = tree.moveToSibling() ? child(parent, 1, box) : null;
    if (low != null && high != null) {
      return new DirectoryEntry[] {low, high};
    }
    return low == null && high == null ? NONE : new DirectoryEntry[] {low != null ? low : high};
  }

  /** Numbers the node that the tree has just moved to; returns its entry if it meets a box. */
  private DirectoryEntry child(int parent, int side, Box box) {
    parents = ArrayUtil.grow(parents, nodes + 1);
    parents[nodes] = 2 * parent + side;
    current = nodes++;
    Box bounds = bounds();
    return box.intersects(bounds) ? DirectoryEntry.page(bounds, tree.size(), current, side) : null;
  }

  private void moveTo(int node) throws IOException {
    // A node's number is above its ancestors', so a higher one is never on the way to it.
    for (; current > node; current = parents[current] >>> 1) {
      tree.moveToParent();
    }
    if (current == node) {
      return;
    }
    boolean isHigh = (parents[node] & 1) != 0;
    if (!isHigh || current != node - 1) {
      moveTo(parents[node] >>> 1);
      moveToChild();
    }
    if (isHigh) {
      tree.moveToSibling();
      afterLeaf = false;
    }
    current = node;
  }

  private boolean moveToChild() throws IOException {
    if (afterLeaf) {
      // Once it has read a leaf, BKD asserts that it moves on to a sibling, and never back down.
      int node = current;
      tree = values.getPointTree();
      current = 0;
      afterLeaf = false;
      moveTo(node);
    }
    return tree.moveToChild();
  }

  /**
   * A BKD leaf shows a visitor its own bounds before its points. If the box cuts them it will be
   * opened next, so the same read takes its points.
   */
  private Box tighten(DirectoryEntry leaf, Box box) throws IOException {
    load(leaf, box);
    return loader.comparisons == 1 ? loader.shown : leaf.bounds();
  }

  private void load(DirectoryEntry leaf, Box onlyIfCut) throws IOException {
    clearBucket((int) leaf.count());
    loader.onlyIfCut = onlyIfCut;
    loader.comparisons = 0;
    tree.visitDocValues(loader);
    afterLeaf = true;
    loaded = bucket.added() == leaf.count() ? current : -1;
  }

  private void clearBucket(int capacity) {
    if (bucket == null) {
      bucket = BUCKETS.take();
    }
    bucket.clear(capacity);
    loaded = -1;
  }

  @Override
  public Bucket bucket(DirectoryEntry entry) throws IOException {
    if (loaded != entry.pointer()) {
      moveTo((int) entry.pointer());
      load(entry, null);
    }
    // The caller may reorder the doc IDs, so the bucket cannot be used again.
    loaded = -1;
    return bucket.open(entry.bounds());
  }

  @Override
  public void readDocs(DirectoryEntry[] entries, int count, int docLimit, BlockConsumer consumer)
      throws IOException {
    for (int i = 0; i < count; i++) {
      moveTo((int) entries[i].pointer());
      if (entries[i].isPage() && moveToChild()) {
        readDocsOfChildren(entries[i].bounds(), consumer);
      } else {
        readDocsOfLeaf(entries[i].bounds(), consumer);
      }
    }
  }

  /** Starts on the first child, and ends on their parent. */
  private void readDocsOfChildren(Box bounds, BlockConsumer consumer) throws IOException {
    do {
      if (tree.moveToChild()) {
        readDocsOfChildren(bounds, consumer);
      } else {
        readDocsOfLeaf(bounds, consumer);
      }
    } while (tree.moveToSibling());
    tree.moveToParent();
  }

  private void readDocsOfLeaf(Box bounds, BlockConsumer consumer) throws IOException {
    clearBucket((int) tree.size());
    tree.visitDocIDs(loader);
    afterLeaf = true;
    consumer.accept(bucket.open(bounds));
  }

  @Override
  public void close() {
    if (bucket != null) {
      BUCKETS.giveBack(bucket);
      bucket = null;
      loaded = -1;
    }
  }

  private final class Loader implements IntersectVisitor {
    /** If not null, the leaf's points are loaded only if this box cuts its bounds. */
    Box onlyIfCut;

    /** The number of calls to {@link #compare}, and the last bounds. BKD calls it once a leaf. */
    int comparisons;

    Box shown;

    @Override
    public void visit(int docID) {
      bucket.add(docID);
    }

    @Override
    public void visit(IntsRef docs) {
      bucket.add(docs.ints, docs.offset, docs.length);
    }

    @Override
    public void visit(int docID, byte[] packedValue) {
      bucket.add(docID, Keys.x(packedValue, bytesPerDim), Keys.y(packedValue, bytesPerDim));
    }

    @Override
    public void visit(DocIdSetIterator docs, byte[] packedValue) throws IOException {
      bucket.addCopies(docs, Keys.x(packedValue, bytesPerDim), Keys.y(packedValue, bytesPerDim));
    }

    @Override
    public Relation compare(byte[] minPackedValue, byte[] maxPackedValue) {
      if (onlyIfCut == null) {
        return Relation.CELL_CROSSES_QUERY;
      }
      comparisons++;
      shown = Keys.box(minPackedValue, maxPackedValue, bytesPerDim);
      return onlyIfCut.intersects(shown) && !onlyIfCut.contains(shown)
          ? Relation.CELL_CROSSES_QUERY
          : Relation.CELL_OUTSIDE_QUERY;
    }
  }
}
