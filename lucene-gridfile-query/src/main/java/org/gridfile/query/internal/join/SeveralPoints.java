// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.lucene.util.ArrayUtil;

/**
 * Joins a segment whose documents have several points, so that a walk may find a pair twice. A
 * group of small zones has few pairs, which are kept and sorted. Other zones are walked one by one,
 * with a bit for each document.
 */
final class SeveralPoints {
  private static final int MAX_KEPT_PAIRS = 1 << 19;

  /** Walks the segment with some parts. */
  @FunctionalInterface
  interface Walker {
    void run(List<Part> parts, Sink sink) throws IOException;
  }

  private final Walker walker;
  private final Sink sink;
  private final Sink distinct;
  private final BooleanSupplier stop;
  private final Kept kept = new Kept();

  SeveralPoints(Walker walker, Sink sink, int maxDoc, BooleanSupplier stop) {
    this.walker = walker;
    this.sink = sink;
    this.stop = stop;
    distinct = new Distinct(sink, maxDoc);
  }

  void join(ZoneIndex index) throws IOException {
    for (Boxes<Part> group : index.groups.all) {
      List<Part> whole = group.all.stream().filter(part -> !index.isSplit(part)).toList();
      if (!stop.getAsBoolean() && !joinTogether(whole)) {
        joinEach(whole);
      }
    }
    // The parts of these may be in different groups, and here they follow each other.
    joinEach(index.parts.stream().filter(index::isSplit).toList());
  }

  /** Returns false, having passed on nothing, if the parts are too few or their pairs too many. */
  private boolean joinTogether(List<Part> parts) throws IOException {
    if (parts.size() < 2) {
      return false;
    }
    kept.size = 0;
    walker.run(parts, kept);
    if (kept.size > MAX_KEPT_PAIRS) {
      return false;
    }
    long[] pairs = kept.pairs;
    Arrays.sort(pairs, 0, kept.size);
    int[] doc = new int[1];
    for (int i = 0; i < kept.size; i++) {
      if (i == 0 || pairs[i] != pairs[i - 1]) {
        doc[0] = (int) pairs[i];
        sink.add((int) (pairs[i] >>> Integer.SIZE), doc, 1);
      }
    }
    return true;
  }

  private void joinEach(List<Part> parts) throws IOException {
    for (int i = 0; i < parts.size() && !stop.getAsBoolean(); i++) {
      walker.run(parts.subList(i, i + 1), distinct);
    }
  }

  /** Keeps pairs, until their number passes the limit. */
  private static final class Kept implements Sink {
    private long[] pairs = new long[0];
    private int size;

    @Override
    public boolean needsDocs() {
      return true;
    }

    @Override
    public void add(int zone, int[] docs, int count) {
      if (size + count > MAX_KEPT_PAIRS) {
        size = MAX_KEPT_PAIRS + 1;
        return;
      }
      pairs = ArrayUtil.grow(pairs, size + count);
      for (int i = 0; i < count; i++) {
        pairs[size++] = (long) zone << Integer.SIZE | docs[i];
      }
    }
  }
}
