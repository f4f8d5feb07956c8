// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;

/**
 * What a grid directory says of one area: the buckets and pages wholly inside it, and the buckets
 * that its edge crosses. All but {@link #estimate} need every page opened first.
 */
final class Candidates {
  /** Receives a bucket whose matching points, at least one, are selected. */
  @FunctionalInterface
  interface MatchConsumer {
    void accept(Bucket bucket) throws IOException;
  }

  private static final DirectoryEntry[] NONE = {};

  private final Area area;
  private final PointValues guard;
  private DirectoryEntry[] inside = NONE;
  private DirectoryEntry[] crossing = NONE;
  private DirectoryEntry[] pages = NONE;
  private int insideCount;
  private int crossingCount;
  private int pageCount;
  private int opened;
  private long insidePoints;
  private double crossingEstimate;
  private int firstDoc = Integer.MAX_VALUE;

  /** {@code guard} is the grid as the reader showed it, perhaps wrapped. */
  Candidates(DirectoryEntry root, Area area, PointValues guard) {
    this.area = area;
    this.guard = guard;
    if (area.bounds().intersects(root.bounds())) {
      add(root);
    }
  }

  private void add(DirectoryEntry entry) {
    Relation relation = area.relate(entry.bounds());
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return;
    }
    if (relation == Relation.CELL_INSIDE_QUERY) {
      inside = append(inside, insideCount++, entry);
      insidePoints += entry.count();
      firstDoc = Math.min(firstDoc, entry.firstDoc());
    } else if (entry.isPage()) {
      pages = append(pages, pageCount++, entry);
    } else {
      crossing = append(crossing, crossingCount++, entry);
      crossingEstimate += estimate(entry);
      firstDoc = Math.min(firstDoc, entry.firstDoc());
    }
  }

  /** Opens the crossed pages, level by level: all, or only those that matter to an estimate. */
  void openPages(GridCursor cursor, boolean all) throws IOException {
    while (opened < pageCount && (all || !isEstimateClose())) {
      for (int levelEnd = pageCount; opened < levelEnd; opened++) {
        checkCancelled();
        for (DirectoryEntry child : cursor.children(pages[opened], area.bounds())) {
          add(child);
        }
      }
    }
  }

  /** Returns whether the estimate is within a factor of three, whatever the unopened pages hold. */
  private boolean isEstimateClose() {
    long unopenedPoints = 0;
    for (int i = opened; i < pageCount; i++) {
      unopenedPoints += pages[i].count();
    }
    double estimate = estimate();
    return estimate <= 3.0 * insidePoints && insidePoints + unopenedPoints <= 3 * estimate;
  }

  private double unopenedEstimate() {
    double points = 0;
    for (int i = opened; i < pageCount; i++) {
      points += estimate(pages[i]);
    }
    return points;
  }

  private double estimate(DirectoryEntry entry) {
    return (double) entry.count() * overlap(entry, Axis.X) * overlap(entry, Axis.Y);
  }

  private static DirectoryEntry[] append(DirectoryEntry[] entries, int at, DirectoryEntry entry) {
    if (at == entries.length) {
      DirectoryEntry[] longer = new DirectoryEntry[4 * at + 4];
      System.arraycopy(entries, 0, longer, 0, at);
      entries = longer;
    }
    entries[at] = entry;
    return entries;
  }

  /** Returns the share of an entry's extent that lies within the area's. */
  private double overlap(DirectoryEntry entry, Axis axis) {
    Box cell = entry.bounds();
    Box bounds = area.bounds();
    long shared =
        Math.min(cell.max(axis), bounds.max(axis)) - Math.max(cell.min(axis), bounds.min(axis));
    // Extents are unsigned; halving them makes them signed.
    return ((shared >>> 1) + 1.0) / ((cell.extent(axis) >>> 1) + 1.0);
  }

  /** A wrapper that enforces a timeout checks it on every call, so call it. */
  private void checkCancelled() {
    long unused = guard.size();
  }

  /** Estimates the matching points. */
  double estimate() {
    // A point or a line has no area, yet is usually asked for because something is there.
    double edge = crossingCount == 0 ? 0 : Math.max(1, crossingEstimate);
    return (double) insidePoints + edge + unopenedEstimate();
  }

  /** Returns a doc ID below which nothing matches. */
  int firstDoc() {
    return firstDoc;
  }

  /** Counts the matching points, from stored counts except along the edge. */
  long count(GridCursor cursor) throws IOException {
    long[] count = {insidePoints};
    scanEdge(cursor, Integer.MAX_VALUE, false, bucket -> count[0] += bucket.count());
    return count[0];
  }

  /** Passes on the buckets with a match, skipping those with no document below a limit. */
  void forEachMatch(GridCursor cursor, int docLimit, MatchConsumer consumer) throws IOException {
    if (insideCount > 0) {
      cursor.readDocs(
          inside,
          insideCount,
          docLimit,
          bucket -> {
            checkCancelled();
            consumer.accept(bucket);
          });
    }
    // Along a partial match most buckets have no hit, and their doc IDs are never read.
    scanEdge(cursor, docLimit, crossingCount <= 4 || crossingEstimate >= crossingCount, consumer);
  }

  private void scanEdge(GridCursor cursor, int docLimit, boolean withDocs, MatchConsumer consumer)
      throws IOException {
    cursor.read(
        crossing,
        crossingCount,
        area.bounds(),
        withDocs,
        docLimit,
        entry -> {
          checkCancelled();
          Bucket bucket = cursor.bucket(entry);
          if (area.scan(bucket) > 0) {
            consumer.accept(bucket);
          }
        });
  }
}
