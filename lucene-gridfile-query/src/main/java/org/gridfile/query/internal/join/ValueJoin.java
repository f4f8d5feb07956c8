// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;

/**
 * Joins the doc values of documents that have one point each. They come in no spatial order, so it
 * gathers many from any segments, and parts them into neighbours that share their search for zones.
 */
final class ValueJoin implements PointVisitor {
  private static final int MAX_GATHERED = 1 << 18;

  /** With more parts than this in a box, its pieces find theirs faster in the index. */
  private static final int MAX_LISTED = 32;

  /** Points are tested against parts, and not parted further, once they make so few pairs. */
  private static final int MAX_TESTS = 1024;

  /** Testing this many points costs less than relating their box. */
  private static final int RELATE_COST = 16;

  /** A box is cut into 2 to this power strips on each axis. */
  private static final int STRIP_BITS = 2;

  private final ZoneIndex index;
  private final Sink sink;
  private final ListedPoints listed = new ListedPoints();
  private LeafPoints segment;
  private int docBase;

  private long[] keys = new long[0];
  private int[] docs = new int[0];
  private int size;

  // Where points move to as they are parted.
  private long[] spareKeys = keys;
  private int[] spareDocs = docs;

  // The points being tested.
  private long[] xs = keys;
  private long[] ys = keys;
  private int[] points = docs;

  /** The sink gets doc IDs of the whole reader. */
  ValueJoin(ZoneIndex index, Sink sink) {
    this.index = index;
    this.sink = sink;
  }

  /** Says which segment the next walk is of, and returns this. */
  ValueJoin in(LeafPoints segment, int docBase) {
    this.segment = segment;
    this.docBase = docBase;
    return this;
  }

  @Override
  public Box bounds() {
    return index.groups.bounds;
  }

  @Override
  public PointVisitor visit(Node node) {
    throw new IllegalStateException("a walk by document has no nodes");
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    int count = bucket.count();
    if (size + count > MAX_GATHERED) {
      flush();
    }
    if (size + count > keys.length) {
      keys = ArrayUtil.growExact(keys, Math.min(MAX_GATHERED, 4 * (size + count)));
      docs = ArrayUtil.growExact(docs, keys.length);
    }
    bucket.decodePoints();
    long[] firsts = bucket.xs();
    long[] seconds = bucket.ys();
    int[] ids = bucket.docs();
    for (int i = 0; i < count; i++) {
      keys[size + i] = firsts[i] << Integer.SIZE | (seconds[i] & 0xFFFFFFFFL);
      docs[size + i] = docBase + ids[i];
    }
    size += count;
  }

  /** Joins the points gathered so far. */
  void flush() throws IOException {
    if (size > 0) {
      spareKeys = ArrayUtil.growNoCopy(spareKeys, size);
      spareDocs = ArrayUtil.growNoCopy(spareDocs, size);
      join(0, size, null);
      size = 0;
    }
  }

  /** Joins a range of points with some parts, or with null all. */
  private void join(int from, int to, List<Part> parts) throws IOException {
    Box box = boundsOf(from, to);
    List<Part> near =
        parts != null ? parts : index.find(box, box.isPoint() ? Integer.MAX_VALUE : MAX_LISTED);
    if (near == null) {
      part(from, to, box, null);
      return;
    }
    List<Part> meeting = new ArrayList<>();
    for (Part part : near) {
      if (!part.bounds().intersects(box)) {
        continue;
      }
      Relation relation = to - from < RELATE_COST ? Relation.CELL_CROSSES_QUERY : part.relate(box);
      if (relation == Relation.CELL_INSIDE_QUERY) {
        take(from, to - from, part);
      } else if (relation == Relation.CELL_CROSSES_QUERY) {
        meeting.add(part);
      }
    }
    if ((long) (to - from) * meeting.size() > MAX_TESTS && !box.isPoint()) {
      part(from, to, box, meeting);
    } else if (!meeting.isEmpty()) {
      test(from, to - from, meeting);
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

  /** Sorts a range by the pieces of its box, and joins each piece. */
  private void part(int from, int to, Box box, List<Part> parts) throws IOException {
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
      spareDocs[place] = docs[i];
    }
    System.arraycopy(spareKeys, from, keys, from, to - from);
    System.arraycopy(spareDocs, from, docs, from, to - from);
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

  private void take(int from, int count, Part part) throws IOException {
    segment.checkCancelled();
    points = ArrayUtil.growNoCopy(points, count);
    System.arraycopy(docs, from, points, 0, count);
    sink.add(part.zone(), points, count);
  }

  private void test(int from, int count, List<Part> parts) throws IOException {
    xs = ArrayUtil.growNoCopy(xs, count);
    ys = ArrayUtil.growNoCopy(ys, count);
    points = ArrayUtil.growNoCopy(points, count);
    for (int i = 0; i < count; i++) {
      xs[i] = keys[from + i] >> Integer.SIZE;
      ys[i] = (int) keys[from + i];
    }
    for (Part part : parts) {
      segment.checkCancelled();
      for (int i = 0; i < count; i++) {
        points[i] = i;
      }
      int found = listed.retain(part.area(), part.bounds(), xs, ys, points, count);
      for (int i = 0; i < found; i++) {
        points[i] = docs[from + points[i]];
      }
      sink.add(part.zone(), points, found);
    }
  }
}
