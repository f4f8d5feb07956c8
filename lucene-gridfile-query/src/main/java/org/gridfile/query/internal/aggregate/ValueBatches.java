// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.Arrays;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.segment.DecodedBucket;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.PointVisitor;

/**
 * Shows a cutter points from doc values. For a cutter that likes large batches it gathers them,
 * across segments, in as much memory as it can borrow.
 */
final class ValueBatches implements PointVisitor {
  /** A gathered point, and what a cutter needs to sort it. */
  private static final int POINT_BYTES = 48;

  /** The points that it may always gather. */
  private static final int BASE_SIZE = 4 * DocValuesScan.BATCH;

  private final Cutter cutter;
  private final CellSink sink;
  private final int batchSize;
  private final Budget budget;
  private final DecodedBucket gathered = new DecodedBucket();
  private int capacity = BASE_SIZE;
  private int docBase;
  private int sign;
  private Runnable cancellation;

  ValueBatches(Cutter cutter, CellSink sink, int batchSize, Budget budget) {
    this.cutter = cutter;
    this.sink = sink;
    this.batchSize = batchSize;
    this.budget = budget;
  }

  /**
   * Says which segment comes next, and whether to add its points or take them away. Returns this.
   */
  ValueBatches of(int docBase, int sign, Runnable cancellation) throws IOException {
    if (sign != this.sign) {
      flush();
    }
    this.docBase = docBase;
    this.sign = sign;
    this.cancellation = cancellation;
    return this;
  }

  @Override
  public Box bounds() {
    return cutter.bounds();
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    if (sink.distinct == null && batchSize > DocValuesScan.BATCH) {
      gather(bucket);
      return;
    }
    sink.start(docBase, sign, true, cancellation);
    if (sink.distinct == null) {
      cutter.cut(bucket);
      return;
    }
    long[] selected = Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words());
    int endDoc = bucket.docs()[bucket.count() - 1] + 1;
    sink.distinct.run(
        docBase,
        endDoc,
        null,
        () -> {
          bucket.select(selected);
          if (sink.retainPending(bucket)) {
            cutter.cut(bucket);
          }
        });
  }

  private void gather(Bucket bucket) throws IOException {
    if (gathered.added() + bucket.count() > capacity) {
      if (capacity < batchSize && budget.tryBorrow((long) POINT_BYTES * capacity)) {
        capacity *= 2;
      } else {
        flush();
      }
    }
    gathered.addAll(bucket, docBase);
  }

  /** Cuts the points that were gathered. */
  void flush() throws IOException {
    if (gathered.added() > 0) {
      sink.start(0, sign, false, cancellation);
      cutter.cut(gathered.open(cutter.bounds()));
      gathered.clear(0);
    }
  }
}
