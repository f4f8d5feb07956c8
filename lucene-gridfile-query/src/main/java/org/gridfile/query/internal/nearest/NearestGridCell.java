// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import org.apache.lucene.util.Bits;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.SegmentWalk;

/** A directory page or a bucket, in a search for the nearest documents. */
final class NearestGridCell extends NearestSearch.Cell {
  /** A sample aims at this many points for each that is wanted. */
  private static final int OVERSAMPLING = 2;

  private final NearestSearch search;
  private final SegmentWalk segment;
  private final DirectoryEntry entry;

  NearestGridCell(NearestSearch search, SegmentWalk segment, DirectoryEntry entry) {
    super(search.lowerBound(entry.bounds()), segment.docBase() + entry.firstDoc());
    this.search = search;
    this.segment = segment;
    this.entry = entry;
  }

  @Override
  void open() throws IOException {
    Box reach = search.reachInto(entry.bounds());
    if (reach.isEmpty() || segment.filter().isKnownEmpty()) {
      return;
    }
    segment.checkCancelled();
    GridCursor cursor = search.cursor(segment.grid());
    if (entry.isPage()) {
      for (DirectoryEntry child : cursor.children(entry, reach)) {
        search.offer(new NearestGridCell(search, segment, child));
      }
      return;
    }
    Bucket bucket = cursor.bucket(entry);
    if (bucket.retain(reach) > 0) {
      scan(bucket);
    }
  }

  @Override
  void sample() throws IOException {
    GridCursor cursor = search.cursor(segment.grid());
    DirectoryEntry near = entry;
    while (near.isPage()) {
      DirectoryEntry[] children = cursor.children(near, search.metric.origin());
      near = children.length > 0 ? smallest(children) : nearest(cursor.children(near, Box.ALL));
    }
    if (near.count() < search.wanted) {
      return;
    }
    double share = Math.sqrt(OVERSAMPLING * (double) search.wanted / (double) near.count());
    for (; ; share *= 2) {
      Bucket bucket = cursor.bucket(near);
      if (share >= 1 || bucket.retain(aroundOrigin(near.bounds(), share)) >= search.wanted) {
        scan(bucket);
        return;
      }
    }
  }

  /** A secondary bucket comes before the entries of its region, so the last is the tightest. */
  private static DirectoryEntry smallest(DirectoryEntry[] entries) {
    return entries[entries.length - 1];
  }

  private DirectoryEntry nearest(DirectoryEntry[] entries) {
    DirectoryEntry best = entries[0];
    double least = Double.POSITIVE_INFINITY;
    for (DirectoryEntry candidate : entries) {
      double bound = search.lowerBound(candidate.bounds());
      if (bound < least) {
        least = bound;
        best = candidate;
      }
    }
    return best;
  }

  /** Returns a box at the cell's nearest point to the origin, with a share of each of its sides. */
  private Box aroundOrigin(Box cell, double share) {
    Box origin = search.metric.origin();
    long x = Math.max(cell.minX(), Math.min(cell.maxX(), origin.minX()));
    long y = Math.max(cell.minY(), Math.min(cell.maxY(), origin.minY()));
    long dx = (long) ((double) cell.extent(Axis.X) * share / 2);
    long dy = (long) ((double) cell.extent(Axis.Y) * share / 2);
    return new Box(x - dx, x + dx, y - dy, y + dy);
  }

  private void scan(Bucket bucket) throws IOException {
    // A selective filter rejects most buckets whole, and doc IDs decode faster than points.
    int[] docs = segment.filter().isBuilt() ? bucket.docs() : null;
    Bits accepted = docs == null ? null : segment.filter().bits();
    int first = 0;
    while (docs != null && first < bucket.count() && !accepted.get(docs[first])) {
      first++;
    }
    if (first == bucket.count()) {
      return;
    }
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    for (int i = first; i < bucket.count(); i++) {
      double sortKey = search.metric.sortKey(xs[i], ys[i]);
      if (!search.isCompetitive(sortKey, segment.docBase())) {
        continue;
      }
      if (docs == null) {
        docs = bucket.docs();
        accepted = segment.filter().ascendingBits();
      }
      int doc = segment.docBase() + docs[i];
      if (search.isCompetitive(sortKey, doc) && (accepted == null || accepted.get(docs[i]))) {
        search.hits.add(sortKey, doc);
      }
    }
  }
}
