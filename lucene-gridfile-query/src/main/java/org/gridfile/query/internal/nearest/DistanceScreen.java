// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Metric;

/**
 * Rejects far documents without trigonometry, from a table of the least distance to each cell of a
 * coarse grid. It helps where the competitive iterator cannot: while hits are still being counted,
 * and when the query's hits are all far from the origin, so that most points are nearer than the
 * worst hit.
 */
final class DistanceScreen {
  private static final int BITS = 6;
  private static final int SHIFT = Integer.SIZE - BITS;

  /** After each so many documents, it pauses if it has rejected fewer than half. */
  private static final int TRIAL = 2048;

  private final Metric metric;

  /** The least sort key of each cell, or NaN until a document is met there. */
  private double[] lowerBounds;

  private int tried;
  private int passed;
  private long pause = TRIAL;
  private long nextTrial = TRIAL;

  DistanceScreen(Metric metric) {
    this.metric = metric;
  }

  /** Returns whether it is in use, and not paused, after so many {@link SkippingBudget} steps. */
  boolean isDue(long steps) {
    if (tried == TRIAL) {
      if (passed > TRIAL / 2) {
        pause *= 4;
        nextTrial = steps + pause;
      }
      tried = 0;
      passed = 0;
    }
    return steps >= nextTrial;
  }

  /** Screens the documents of one segment, in order. */
  final class Segment {
    private final SortedNumericDocValues values;
    private final NumericDocValues single;

    Segment(LeafReader reader, String field) throws IOException {
      values =
          Objects.requireNonNullElseGet(
              reader.getSortedNumericDocValues(field), DocValues::emptySortedNumeric);
      single = DocValues.unwrapSingleton(values);
    }

    /** Returns whether a document surely has points, and all of them beyond a sort key. */
    boolean isBeyond(int doc, double sortKey) throws IOException {
      boolean beyond =
          single != null
              ? single.advanceExact(doc) && lowerBound(single.longValue()) > sortKey
              : areAllBeyond(doc, sortKey);
      tried++;
      passed += beyond ? 0 : 1;
      return beyond;
    }

    private boolean areAllBeyond(int doc, double sortKey) throws IOException {
      boolean beyond = values.advanceExact(doc);
      for (int left = beyond ? values.docValueCount() : 0; beyond && left > 0; left--) {
        beyond = lowerBound(values.nextValue()) > sortKey;
      }
      return beyond;
    }
  }

  private double lowerBound(long point) {
    if (lowerBounds == null) {
      lowerBounds = new double[1 << (2 * BITS)];
      Arrays.fill(lowerBounds, Double.NaN);
    }
    int cell = (int) (point >>> (Long.SIZE - BITS)) << BITS | (int) point >>> SHIFT;
    double bound = lowerBounds[cell];
    if (Double.isNaN(bound)) {
      long x = point >> (Long.SIZE - BITS) << SHIFT;
      long y = (long) ((int) point >> SHIFT) << SHIFT;
      bound = metric.lowerBound(new Box(x, x + (1 << SHIFT) - 1, y, y + (1 << SHIFT) - 1));
      lowerBounds[cell] = bound;
    }
    return bound;
  }
}
