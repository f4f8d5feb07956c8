// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.codec.internal.format.BucketWriter;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryNode;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.SumsWriter;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Region;
import org.gridfile.core.internal.Split;
import org.gridfile.core.internal.SplitRule;
import org.gridfile.core.internal.TwinOptimiser;

/** Writes one field's buckets and directory, a region at a time. */
final class GridBuilder {
  private final GridOptions options;
  private final IndexOutput index;
  private final IndexOutput data;
  private final SumsWriter sums;
  private final long indexStart;
  private final long dataStart;
  private final BucketWriter buckets;
  private final DirectoryWriter directory;
  private final PointBuffer gathered = new PointBuffer(0);
  private long primaryBuckets;
  private long secondaryBuckets;
  private long secondaryPoints;

  /** With null, no sums are written. */
  GridBuilder(
      GridOptions options, IndexOutput index, IndexOutput data, SumsWriter sums, int maxDoc) {
    this.sums = sums;
    this.options = options;
    this.index = index;
    this.data = data;
    indexStart = index.getFilePointer();
    dataStart = data.getFilePointer();
    buckets = new BucketWriter(data, options.capacity(), maxDoc);
    directory = new DirectoryWriter(index, sums);
  }

  /** Writes the optimal twin grid file of a region whose points are all in memory. */
  DirectoryNode write(PointBuffer points, SplitRule rule) throws IOException {
    Region root = Region.partition(points, Box.ALL, options.capacity(), rule);
    if (options.twin()) {
      TwinOptimiser.optimise(root, points, options.capacity());
    }
    return write(root, points);
  }

  private DirectoryNode write(Region region, PointBuffer points) throws IOException {
    if (region.groups().isEmpty()) {
      return writePrimary(region, points);
    }
    gathered.resize(0);
    for (Region group : region.groups()) {
      gathered.add(points, group.primaryEnd(), group.to());
    }
    secondaryBuckets++;
    secondaryPoints += gathered.size();
    DirectoryEntry secondary = writePoints(gathered, 0, gathered.size());
    return directory.twin(secondary, writePrimary(region, points));
  }

  private DirectoryNode writePrimary(Region region, PointBuffer points) throws IOException {
    if (region.isSplit()) {
      DirectoryNode low = write(region.low(), points);
      return fork(region.split(), low, write(region.high(), points));
    }
    if (region.primaryEnd() == region.from()) {
      return new DirectoryNode.Emptied();
    }
    if (region.primaryEnd() - region.from() > options.capacity()) {
      Overflow overflow = new Overflow();
      for (int from = region.from(); from < region.to(); from += options.capacity()) {
        overflow.add(points, from, Math.min(region.to(), from + options.capacity()));
      }
      return overflow.finish();
    }
    DirectoryEntry entry = writeBucket(points, region.from(), region.primaryEnd());
    boolean shifted = region.primaryEnd() < region.to();
    return new DirectoryNode.Leaf(shifted ? entry.shiftedAlong(region.split().axis()) : entry, 0);
  }

  /** Writes a region whose points, however many, are all the same; null if all are deleted. */
  DirectoryNode writeRepeated(PointSource source) throws IOException {
    Overflow overflow = new Overflow();
    gathered.resize(0);
    source.forEach(
        (x, y, doc) -> {
          if (gathered.size() == options.capacity()) {
            overflow.add(gathered, 0, gathered.size());
            gathered.resize(0);
          }
          gathered.add(x, y, doc);
        });
    if (gathered.size() == 0) {
      return null;
    }
    overflow.add(gathered, 0, gathered.size());
    return overflow.finish();
  }

  private DirectoryEntry writeBucket(PointBuffer points, int from, int to) throws IOException {
    primaryBuckets++;
    return writePoints(points, from, to);
  }

  private DirectoryEntry writePoints(PointBuffer points, int from, int to) throws IOException {
    DirectoryEntry entry = buckets.write(points, from, to);
    if (sums != null) {
      sums.addBucket(entry, points, from, to);
    }
    return entry;
  }

  /** Joins two regions that have been written. */
  DirectoryNode fork(Split split, DirectoryNode low, DirectoryNode high) throws IOException {
    return directory.fork(split, low, high);
  }

  /** Returns the field's metadata, given the region that is the whole space. */
  GridField finish(FieldInfo info, DirectoryNode all) throws IOException {
    DirectoryWriter.Root root = directory.root(all);
    if (sums != null) {
      sums.endField(info.number);
    }
    return new GridField(
        info.name,
        info.getPointNumBytes(),
        options.capacity(),
        buckets.docCount(),
        primaryBuckets,
        secondaryBuckets,
        secondaryPoints,
        index.getFilePointer() - indexStart + root.entry().length(),
        data.getFilePointer() - dataStart,
        root.entry(),
        root.page());
  }

  /** The buckets of one repeated point, joined into a balanced tree as they arrive. */
  private final class Overflow {
    private final List<DirectoryNode> stack = new ArrayList<>();
    private long count;

    void add(PointBuffer points, int from, int to) throws IOException {
      stack.add(new DirectoryNode.Leaf(writeBucket(points, from, to), 0));
      for (int carries = Long.numberOfTrailingZeros(++count); carries > 0; carries--) {
        joinLastTwo();
      }
    }

    DirectoryNode finish() throws IOException {
      while (stack.size() > 1) {
        joinLastTwo();
      }
      return stack.get(0);
    }

    private void joinLastTwo() throws IOException {
      DirectoryNode high = stack.remove(stack.size() - 1);
      stack.add(fork(null, stack.remove(stack.size() - 1), high));
    }
  }
}
