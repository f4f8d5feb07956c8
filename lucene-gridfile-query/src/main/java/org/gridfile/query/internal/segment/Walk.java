// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Mask;
import org.gridfile.query.internal.cache.Masks;
import org.gridfile.query.internal.cache.Memo;
import org.gridfile.query.internal.cache.Summary;

/**
 * The one walk over a segment's points: down the directory, asking a visitor what to do with each
 * page and bucket, and showing it only the accepted points. It is for one thread. Closing it gives
 * back its buffers; it takes them again if it is used once more.
 */
public final class Walk implements AutoCloseable {
  /** Opened buckets that wait, so that the disk and memory can fetch them together. */
  private static final int MAX_WAITING = 240;

  /** Buckets to touch at a time: few enough to stay in the first-level cache. */
  private static final int BATCH = 24;

  /** Room for masks is reserved in steps of this size, since each reservation takes a lock. */
  private static final long RESERVATION = 1 << 13;

  private final LeafPoints points;
  private final AcceptedDocs docs;
  private final Masks masks;
  private final boolean byDocument;
  private PointCursor cursor;
  private NodeList waiting;

  /** The bytes that the masks have reserved and not yet used. */
  private long unusedBytes;

  private boolean isCacheFull;

  /** Walks all points, deleted or not. */
  public Walk(LeafPoints points) {
    this(points, null, null, false);
  }

  private Walk(LeafPoints points, AcceptedDocs docs, Masks masks, boolean byDocument) {
    this.points = points;
    this.docs = docs == null || docs.isAll() ? null : docs;
    this.masks = masks;
    this.byDocument = byDocument;
  }

  /** Returns a walk down the directory. With null masks, nothing is cached. */
  public static Walk byBucket(LeafPoints points, AcceptedDocs docs, Masks masks) {
    docs.shareWith(masks);
    return new Walk(points, docs, masks, false);
  }

  /** Returns a walk of the doc values of some documents, or with null of all. */
  public static Walk byDocument(LeafPoints points, AcceptedDocs docs) {
    return new Walk(points, docs, null, true);
  }

  public LeafPoints points() {
    return points;
  }

  /** Returns whether it visits nodes. If not, it only scans batches of doc values. */
  public boolean hasNodes() {
    return !byDocument;
  }

  /** Returns whether its nodes keep memos of a topic. */
  public boolean keepsMemos(Object topic) {
    return masks != null && masks.hasTopic(topic);
  }

  /** Shows a visitor the accepted points. */
  public void run(PointVisitor visitor) throws IOException {
    if (!visitor.bounds().intersects(points.bounds())) {
      return;
    }
    if (byDocument) {
      DocIdSetIterator hits = docs != null && docs.hasFilter() ? docs.hits() : null;
      DocValuesScan.run(points, hits, docs == null ? null : docs.liveDocs(), visitor);
    } else {
      visit(null, cursor().root(), masks == null ? null : masks.root, visitor);
      scanWaiting();
    }
  }

  private void visit(DirectoryEntry parent, DirectoryEntry entry, Mask mask, PointVisitor visitor)
      throws IOException {
    if (mask != null && mask.count() == 0) {
      return;
    }
    Node node = new Node(this, parent, entry, mask);
    PointVisitor beneath = visitor.visit(node);
    if (beneath != null && entry.isPage()) {
      openPage(node, beneath);
    } else if (beneath != null && points.isGrid()) {
      await(node, beneath);
    } else if (beneath != null) {
      // A tree is cheap to read only in order.
      scan(node, beneath);
    }
  }

  private void openPage(Node page, PointVisitor visitor) throws IOException {
    points.checkCancelled();
    DirectoryEntry[] children = children(page, visitor);
    if (visitor.bounds().contains(page.bounds())) {
      touchUncounted(page.mask, children);
    }
    for (DirectoryEntry child : children) {
      visit(page.entry, child, child(page.mask, child), visitor);
    }
    if (page.mask != null) {
      page.mask.addUp(page.entry, children);
    }
  }

  /** Returns the entries to visit. For those that are only counted, no object is allocated. */
  private DirectoryEntry[] children(Node page, PointVisitor visitor) throws IOException {
    LongConsumer counter = visitor.counter();
    if (counter == null || (docs != null && page.mask == null)) {
      return cursor().children(page.entry, visitor.bounds());
    }
    PointCursor.Tally tally =
        (slot, size) -> {
          long count = docs == null ? size : page.mask.countOf(slot);
          counter.accept(Math.max(0, count));
          return count >= 0;
        };
    return cursor().children(page.entry, visitor.bounds(), tally);
  }

  /** Reads ahead the doc IDs of a page's buckets, which will be tested one after another. */
  private void touchUncounted(Mask page, DirectoryEntry[] children) throws IOException {
    if (docs == null) {
      return;
    }
    for (int i = 0; i < children.length; i++) {
      if (!children[i].isPage() && (page == null || page.countOf(children[i].slot()) < 0)) {
        cursor().touch(children[i], Box.ALL, true);
      }
    }
    cursor().fetch();
  }

  void openNow(Node node, PointVisitor visitor) throws IOException {
    if (node.isBucket()) {
      scan(node, visitor);
    } else {
      openPage(node, visitor);
      scanWaiting();
    }
  }

  private void await(Node bucket, PointVisitor visitor) throws IOException {
    if (waiting == null) {
      waiting = new NodeList();
    }
    waiting.add(bucket);
    bucket.opener = visitor;
    if (waiting.size() == MAX_WAITING) {
      scanWaiting();
    }
  }

  private void scanWaiting() throws IOException {
    if (waiting != null) {
      scan(waiting, Integer.MAX_VALUE, index -> waiting.get(index).opener);
      waiting.clear();
    }
  }

  public void scan(NodeList buckets, int docLimit, IntFunction<PointVisitor> visitors)
      throws IOException {
    PointCursor open = cursor();
    if (open.heedsAnnouncing(buckets.size())) {
      open.announce(buckets.entries());
    }
    for (int from = 0; from < buckets.size(); from += BATCH) {
      int to = Math.min(buckets.size(), from + BATCH);
      for (int i = from; i < to; i++) {
        Node bucket = buckets.get(i);
        if (bucket.firstDoc() < docLimit) {
          PointVisitor visitor = visitors.apply(i);
          boolean testsDocs = docs != null && (bucket.mask == null || bucket.mask.count() < 0);
          open.touch(bucket.entry, visitor.cuts(bucket.bounds()), testsDocs || visitor.readsDocs());
        }
      }
      open.fetch();
      for (int i = from; i < to; i++) {
        if (buckets.get(i).firstDoc() < docLimit) {
          scan(buckets.get(i), visitors.apply(i));
        }
      }
    }
  }

  private void scan(Node node, PointVisitor visitor) throws IOException {
    Bucket bucket = open(node.entry, node.mask, visitor.bounds());
    if (bucket.count() > 0) {
      visitor.scan(bucket, node);
    }
  }

  /** Opens a bucket, with its accepted points in a box selected. */
  private Bucket open(DirectoryEntry entry, Mask mask, Box box) throws IOException {
    points.checkCancelled();
    Bucket bucket = cursor().bucket(entry);
    boolean isTested = docs == null || (mask != null && mask.select(bucket));
    if (!isTested && mask != null && hasRoom()) {
      docs.retain(bucket);
      unusedBytes -= mask.setSelected(bucket, entry.count());
      isTested = true;
    }
    if (bucket.count() > 0 && bucket.retain(box) > 0 && !isTested) {
      docs.retain(bucket);
    }
    return bucket;
  }

  /**
   * Passes on the buckets in and beneath some nodes that may have a document below a limit, with
   * their accepted points selected. Only their doc IDs can be read.
   */
  public void readDocs(NodeList nodes, int docLimit, PointCursor.BlockConsumer consumer)
      throws IOException {
    if (nodes.size() > 0) {
      readDocs(nodes.entries(), nodes.size(), docLimit, consumer);
    }
  }

  void readDocs(
      DirectoryEntry[] entries, int count, int docLimit, PointCursor.BlockConsumer consumer)
      throws IOException {
    cursor()
        .readDocs(
            entries,
            count,
            docLimit,
            bucket -> {
              points.checkCancelled();
              if (docs == null || docs.retain(bucket) > 0) {
                consumer.accept(bucket);
              }
            });
  }

  long count(DirectoryEntry entry, Mask mask) throws IOException {
    if (docs == null) {
      return entry.count();
    }
    if (mask != null && mask.count() >= 0) {
      return mask.count();
    }
    long[] count = {0};
    if (mask != null && entry.isPage()) {
      DirectoryEntry[] children = cursor().children(entry, Box.ALL);
      touchUncounted(mask, children);
      for (DirectoryEntry child : children) {
        count[0] += count(child, child(mask, child));
      }
    } else if (mask != null && points.isGrid()) {
      // Opening it also caches its bits. Not so in a tree, which may list doc IDs in another order.
      return open(entry, mask, Box.ALL).count();
    } else {
      readDocs(
          new DirectoryEntry[] {entry}, 1, Integer.MAX_VALUE, bucket -> count[0] += bucket.count());
    }
    if (mask != null) {
      mask.setCount(count[0]);
    }
    return count[0];
  }

  Sums storedSums(DirectoryEntry parent, DirectoryEntry entry) throws IOException {
    return parent == null ? null : cursor().sums(parent, entry);
  }

  boolean hasStoredSummary(DirectoryEntry parent, DirectoryEntry entry, Mask mask) {
    return parent != null
        && points.hasSums()
        && (docs == null || (mask != null && mask.count() == entry.count()));
  }

  Summary summary(DirectoryEntry parent, DirectoryEntry entry, Mask mask) throws IOException {
    if (hasStoredSummary(parent, entry, mask)) {
      return Summary.of(entry, cursor().sums(parent, entry));
    }
    Summary summary = mask == null ? null : mask.summary();
    if (summary != null) {
      return summary;
    }
    summary = Summary.EMPTY;
    if (entry.isPage()) {
      for (DirectoryEntry child : cursor().children(entry, Box.ALL)) {
        summary = summary.plus(summary(entry, child, child(mask, child)));
      }
    } else {
      Bucket bucket = open(entry, mask, Box.ALL);
      if (parent != null && points.hasSums() && bucket.count() == entry.count()) {
        return Summary.of(entry, cursor().sums(parent, entry));
      }
      summary = bucket.count() == 0 ? summary : Summary.of(bucket);
    }
    if (mask != null && hasRoom()) {
      unusedBytes -= mask.setSummary(summary);
    }
    return summary;
  }

  private Mask child(Mask page, DirectoryEntry child) throws IOException {
    if (page == null) {
      return null;
    }
    Mask mask = page.child(child.slot());
    if (mask == null && hasRoom()) {
      unusedBytes -= page.addChild(child.slot(), cursor().maxChildren());
      return page.child(child.slot());
    }
    return mask;
  }

  /** Returns whether a mask may grow by one step. Once it may not, the walk caches nothing more. */
  private boolean hasRoom() {
    if (unusedBytes < RESERVATION / 2 && !isCacheFull) {
      isCacheFull = !masks.tryReserve(RESERVATION);
      unusedBytes += isCacheFull ? 0 : RESERVATION;
    }
    return !isCacheFull;
  }

  Memo remember(Mask mask, long maxBytes, IOSupplier<Memo> maker) throws IOException {
    if (!masks.tryReserve(maxBytes)) {
      return null;
    }
    long used = 0;
    try {
      Memo memo = maker.get();
      used = mask.remember(memo);
      return memo;
    } finally {
      masks.settle(maxBytes - used);
    }
  }

  private PointCursor cursor() throws IOException {
    if (cursor == null) {
      cursor = points.cursor();
    }
    return cursor;
  }

  @Override
  public void close() {
    if (cursor != null) {
      cursor.close();
      cursor = null;
    }
    if (masks != null) {
      masks.settle(unusedBytes);
      unusedBytes = 0;
    }
  }
}
