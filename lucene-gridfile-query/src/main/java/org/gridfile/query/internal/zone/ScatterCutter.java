// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.Node;

/**
 * The cutter of all zones at once, for points that are scattered over them, as doc values are. It
 * sorts the points into ever smaller boxes, so that neighbours share their search for zones.
 */
final class ScatterCutter implements Cutter {

  /** If more parts than this meet a box, each smaller box looks up its own in the index. */
  private static final int MAX_LISTED = 32;

  /** A box is not divided further once its points and parts make so few pairs. */
  private static final int MAX_TESTS = 1024;

  /** A box is cut into 2 to this power strips on each axis. */
  private static final int STRIP_BITS = 2;

  private final ZoneIndex index;
  private final CellSink sink;
  private final ListedPoints listed = new ListedPoints();

  // Each point's two keys in one long, and its index in the bucket.
  private long[] keys = new long[0];
  private int[] indexes = new int[0];

  // Where points move to as they are sorted.
  private long[] spareKeys = keys;
  private int[] spareIndexes = indexes;

  // The points being tested.
  private final long[] xs = new long[MAX_TESTS];
  private final long[] ys = new long[MAX_TESTS];
  private final int[] points = new int[MAX_TESTS];

  ScatterCutter(ZoneIndex index, CellSink sink) {
    this.index = index;
    this.sink = sink;
  }

  @Override
  public Box bounds() {
    return index.groups.bounds;
  }

  @Override
  public List<ZoneCutter> pieces() {
    BucketJoin buckets = new BucketJoin();
    return index.groups.all.stream().map(group -> new ZoneCutter(group, sink, buckets)).toList();
  }

  @Override
  public Cutter narrow(Node node, LongConsumer holding) {
    return this;
  }

  @Override
  public void cut(Bucket bucket) throws IOException {
    int count = bucket.count();
    keys = ArrayUtil.growNoCopy(keys, count);
    indexes = ArrayUtil.growNoCopy(indexes, count);
    spareKeys = ArrayUtil.growNoCopy(spareKeys, count);
    spareIndexes = ArrayUtil.growNoCopy(spareIndexes, count);
    sink.decode(bucket);
    long[] firsts = bucket.xs();
    long[] seconds = bucket.ys();
    for (int i = 0; i < count; i++) {
      keys[i] = firsts[i] << Integer.SIZE | (seconds[i] & 0xFFFFFFFFL);
      indexes[i] = i;
    }
    join(0, count, null);
  }

  /** Joins a range of points with some parts, or with null all. */
  private void join(int from, int to, List<ZonePart> parts) throws IOException {
    Box box = boundsOf(from, to);
    List<ZonePart> near =
        parts != null ? parts : index.find(box, box.isPoint() ? Integer.MAX_VALUE : MAX_LISTED);
    if (near == null) {
      divide(from, to, box, null);
      return;
    }
    List<ZonePart> meeting = new ArrayList<>();
    for (ZonePart part : near) {
      if (!part.bounds().intersects(box)) {
        continue;
      }
      Relation relation =
          CostModel.isWorthRelating(to - from) ? part.relate(box) : Relation.CELL_CROSSES_QUERY;
      if (relation == Relation.CELL_INSIDE_QUERY) {
        sink.checkCancelled();
        sink.addSome(part.zone(), indexes, from, to);
      } else if (relation == Relation.CELL_CROSSES_QUERY) {
        meeting.add(part);
      }
    }
    if ((long) (to - from) * meeting.size() > MAX_TESTS && !box.isPoint()) {
      divide(from, to, box, meeting);
      return;
    }
    for (int start = from; start < to && !meeting.isEmpty(); start += MAX_TESTS) {
      test(start, Math.min(MAX_TESTS, to - start), meeting);
    }
  }

  private Box boundsOf(int from, int to) {
    int minX = Integer.MAX_VALUE;
    int maxX = Integer.MIN_VALUE;
    int minY = Integer.MAX_VALUE;
    int maxY = Integer.MIN_VALUE;
    for (int i = from; i < to; i++) {
      int x = (int) (keys[i] >> Integer.SIZE);
      int y = (int) keys[i];
      minX = Math.min(minX, x);
      maxX = Math.max(maxX, x);
      minY = Math.min(minY, y);
      maxY = Math.max(maxY, y);
    }
    return new Box(minX, maxX, minY, maxY);
  }

  /** Divides a box into smaller ones, sorts a range of points by them, and joins each. */
  private void divide(int from, int to, Box box, List<ZonePart> parts) throws IOException {
    long extent = Math.max(box.extent(Axis.X), box.extent(Axis.Y));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(extent) - STRIP_BITS);
    int[] ends = new int[(1 << (2 * STRIP_BITS)) + 1];
    for (int i = from; i < to; i++) {
      ends[piece(keys[i], box, shift) + 1]++;
    }
    ends[0] = from;
    for (int piece = 1; piece < ends.length; piece++) {
      ends[piece] += ends[piece - 1];
    }
    for (int i = from; i < to; i++) {
      int place = ends[piece(keys[i], box, shift)]++;
      spareKeys[place] = keys[i];
      spareIndexes[place] = indexes[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareIndexes, from, indexes, from, to - from);
    for (int piece = 0, start = from; start < to; start = ends[piece++]) {
      if (ends[piece] > start) {
        join(start, ends[piece], parts);
      }
    }
  }

  private static int piece(long key, Box box, int shift) {
    long x = ((key >> Integer.SIZE) - box.minX()) >> shift;
    return (int) (x << STRIP_BITS | ((int) key - box.minY()) >> shift);
  }

  private void test(int from, int count, List<ZonePart> parts) throws IOException {

    for (int i = 0; i < count; i++) {
      xs[i] = keys[from + i] >> Integer.SIZE;
      ys[i] = (int) keys[from + i];
    }
    for (ZonePart part : parts) {
      sink.checkCancelled();
      for (int i = 0; i < count; i++) {
        points[i] = i;
      }
      int found = listed.retain(part.area(), part.bounds(), xs, ys, points, count);
      for (int i = 0; i < found; i++) {
        points[i] = indexes[from + points[i]];
      }
      sink.addSome(part.zone(), points, 0, found);
    }
  }
}
