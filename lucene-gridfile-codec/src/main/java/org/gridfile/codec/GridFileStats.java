// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.read.GridPointValues;

/**
 * The size and shape of a field's grids, summed over the segments that store it as one. Points of
 * deleted documents count until they are merged away.
 */
public final class GridFileStats {
  private final List<GridField> grids;

  private final long sumBytes;

  private GridFileStats(List<GridField> grids, long sumBytes) {
    this.sumBytes = sumBytes;
    this.grids = grids;
  }

  /** Returns the figures of a field, all zero if no segment stores it as a grid. */
  public static GridFileStats of(IndexReader reader, String field) throws IOException {
    List<GridField> grids = new ArrayList<>();
    long sumBytes = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      GridPointValues grid =
          GridPointValues.behind(leaf.reader(), field, leaf.reader().getPointValues(field));
      if (grid != null) {
        grids.add(grid.field());
        sumBytes += grid.sumBytes();
      }
    }
    return new GridFileStats(grids, sumBytes);
  }

  private long sum(ToLongFunction<GridField> figure) {
    return grids.stream().mapToLong(figure).sum();
  }

  /** Returns the number of segments that store the field as a grid. */
  public int segments() {
    return grids.size();
  }

  /** Returns the number of points in both grids. */
  public long points() {
    return sum(grid -> grid.root().count());
  }

  /** Returns the number of points in the secondary grid. */
  public long secondaryPoints() {
    return sum(GridField::secondaryPoints);
  }

  /** Returns the number of buckets in the primary grid. */
  public long primaryBuckets() {
    return sum(GridField::primaryBuckets);
  }

  /** Returns the number of buckets in the secondary grid. */
  public long secondaryBuckets() {
    return sum(GridField::secondaryBuckets);
  }

  /** Returns the points over the capacity of all buckets, from 0 to 1. */
  public double utilization() {
    long room = sum(grid -> (grid.primaryBuckets() + grid.secondaryBuckets()) * grid.capacity());
    return room == 0 ? 0 : (double) points() / (double) room;
  }

  /** Returns the bytes of the scales and directories, with their entries' sums. */
  public long directoryBytes() {
    return sum(GridField::directoryBytes) + sumBytes;
  }

  /** Returns the bytes of the bucket blocks. */
  public long bucketBytes() {
    return sum(GridField::bucketBytes);
  }
}
