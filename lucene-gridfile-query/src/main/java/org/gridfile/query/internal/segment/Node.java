// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.bkd.BKDConfig;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.codec.internal.read.PointCursor;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Mask;
import org.gridfile.query.internal.cache.Memo;
import org.gridfile.query.internal.cache.Summary;

/** A page or a bucket that a walk has come to. It stays valid for as long as its walk is kept. */
public final class Node {
  private final Walk walk;
  final DirectoryEntry entry;

  /** The page that lists it, or null for the root. */
  final DirectoryEntry parent;

  /** What is cached of its accepted points, or null if nothing can be. */
  final Mask mask;

  /** The visitor that opened a bucket, while that waits to be scanned. */
  PointVisitor opener;

  Node(Walk walk, DirectoryEntry parent, DirectoryEntry entry, Mask mask) {
    this.parent = parent;
    this.walk = walk;
    this.entry = entry;
    this.mask = mask;
  }

  public Box bounds() {
    return entry.bounds();
  }

  public boolean isBucket() {
    return !entry.isPage();
  }

  /** Returns whether it is probably a leaf of Lucene's tree, which must be read to be opened. */
  public boolean isTreeLeaf() {
    return !walk.points().isGrid() && size() <= BKDConfig.DEFAULT_MAX_POINTS_IN_LEAF_NODE;
  }

  /** Returns whether opening it would read points, which an estimate should not. */
  public boolean isLeaf() {
    return isBucket() || isTreeLeaf();
  }

  /** Returns the number of its points, accepted or not. */
  public long size() {
    return entry.count();
  }

  /** Returns a doc ID that none of its points is below. */
  public int firstDoc() {
    return entry.firstDoc();
  }

  /** Estimates its points, accepted or not, in a box that intersects it. */
  public double estimate(Box box) {
    return (double) size() * overlap(bounds(), box);
  }

  /** Returns the share of a cell that lies in a box which intersects it. */
  public static double overlap(Box cell, Box box) {
    return overlap(cell, box, Axis.X) * overlap(cell, box, Axis.Y);
  }

  private static double overlap(Box cell, Box box, Axis axis) {
    long shared = Math.min(cell.max(axis), box.max(axis)) - Math.max(cell.min(axis), box.min(axis));
    // Extents are unsigned; halving them makes them signed.
    return ((shared >>> 1) + 1.0) / ((cell.extent(axis) >>> 1) + 1.0);
  }

  /** Returns the number of its accepted points. */
  public long count() throws IOException {
    return walk.count(entry, mask);
  }

  /** Returns the sums and bounds of its accepted points, which must be ints. */
  public Summary summary() throws IOException {
    return walk.summary(parent, entry, mask);
  }

  /** Returns whether the directory has its {@link #summary}, since all its points are accepted. */
  public boolean hasStoredSummary() {
    return walk.hasStoredSummary(parent, entry, mask);
  }

  /** Returns the sums of all its points, accepted or not; or null if the directory has none. */
  public Sums storedSums() throws IOException {
    return walk.storedSums(parent, entry);
  }

  /** Passes on buckets with its accepted points selected, for their doc IDs. */
  public void readDocs(PointCursor.BlockConsumer consumer) throws IOException {
    walk.readDocs(new DirectoryEntry[] {entry}, 1, Integer.MAX_VALUE, consumer);
  }

  /** Returns its memo of a topic, or null. */
  public Memo recall(Object topic) {
    return mask == null ? null : mask.recall(topic);
  }

  /**
   * Makes a memo and caches it; or returns null, and makes none, if the cache has no room.
   *
   * @param maxBytes the most that making it takes
   */
  public Memo remember(long maxBytes, IOSupplier<Memo> maker) throws IOException {
    return mask == null ? null : walk.remember(mask, maxBytes, maker);
  }

  /** Opens it at once, and shows a visitor all that is beneath it. */
  public void open(PointVisitor visitor) throws IOException {
    walk.openNow(this, visitor);
  }
}
