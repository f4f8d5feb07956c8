// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.MergeState;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;

/** The live points that some grids being merged have within a box, found by their directories. */
final class GridSlice implements PointSource {
  /** A grid, and the new IDs of its documents. */
  record Source(GridPointValues grid, MergeState.DocMap docMap) {}

  private final List<Source> sources;
  private final Box box;
  private final long maxSize;

  GridSlice(List<Source> sources, Box box) throws IOException {
    this.sources = sources;
    this.box = box;
    long points = 0;
    for (Source source : sources) {
      try (GridCursor cursor = source.grid().cursor()) {
        points += cursor.count(box);
      }
    }
    maxSize = points;
  }

  @Override
  public long maxSize() {
    return maxSize;
  }

  @Override
  public void forEach(Sink sink) throws IOException {
    for (Source source : sources) {
      try (GridCursor cursor = source.grid().cursor()) {
        read(cursor, cursor.root(), source.docMap(), sink);
      }
    }
  }

  private void read(GridCursor cursor, DirectoryEntry page, MergeState.DocMap docMap, Sink sink)
      throws IOException {
    for (DirectoryEntry entry : cursor.children(page, box)) {
      if (entry.isPage()) {
        read(cursor, entry, docMap, sink);
      } else {
        read(cursor.bucket(entry), docMap, sink);
      }
    }
  }

  private void read(Bucket bucket, MergeState.DocMap docMap, Sink sink) throws IOException {
    if (bucket.retain(box) == 0) {
      return;
    }
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    // Not docs(): until a vector kernel is compiled, it costs more than it saves a merge.
    int[] docs = bucket.docsBelow(Integer.MAX_VALUE);
    for (int i = 0; i < bucket.count(); i++) {
      int doc = docMap.get(docs[i]);
      if (doc != -1) {
        sink.add(xs[i], ys[i], doc);
      }
    }
  }

  @Override
  public PointSource slice(Box part) throws IOException {
    return new GridSlice(sources, box.intersection(part));
  }

  @Override
  public boolean canSlice() {
    return true;
  }
}
