// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.tests.util.TestUtil;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.read.GridPointValues;
import org.junit.rules.TestRule;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;

/**
 * Proves that a suite ran on grids, since Lucene's suites would pass as well on BKD. It reads back
 * each segment that its codecs write. As a class rule, it fails a suite that met no split grid or
 * no secondary bucket.
 */
final class GridWitness implements TestRule {
  private final AtomicInteger flushed = new AtomicInteger();
  private final AtomicInteger merged = new AtomicInteger();
  private final AtomicInteger twins = new AtomicInteger();
  private final AtomicInteger codecs = new AtomicInteger();

  @Override
  public Statement apply(Statement suite, Description description) {
    return new Statement() {
      @Override
      public void evaluate() throws Throwable {
        suite.evaluate();
        // A few tests picked out to reproduce a failure need not meet everything.
        if (codecs.get() >= 20) {
          assertTrue("no flush wrote a split grid", flushed.get() > 0);
          assertTrue("no merge wrote a split grid", merged.get() > 0);
          assertTrue("no grid had a secondary bucket", twins.get() > 0);
        }
      }
    };
  }

  /** Returns a grid codec with small random options. */
  Codec newCodec(Random random) {
    codecs.incrementAndGet();
    Codec grid = Indexes.randomOptions(random).wrap(TestUtil.getDefaultCodec()).build();
    PointsFormat format = grid.pointsFormat();
    return new FilterCodec(grid.getName(), grid) {
      @Override
      public PointsFormat pointsFormat() {
        return new PointsFormat() {
          @Override
          public PointsWriter fieldsWriter(SegmentWriteState state) throws IOException {
            return new Writer(format, state);
          }

          @Override
          public PointsReader fieldsReader(SegmentReadState state) throws IOException {
            return format.fieldsReader(state);
          }
        };
      }
    };
  }

  private final class Writer extends PointsWriter {
    private final PointsFormat format;
    private final SegmentWriteState state;
    private final PointsWriter delegate;

    /** Set once the files are whole, and until they have been read back. */
    private AtomicInteger tally;

    Writer(PointsFormat format, SegmentWriteState state) throws IOException {
      this.format = format;
      this.state = state;
      delegate = format.fieldsWriter(state);
    }

    @Override
    public void writeField(FieldInfo field, PointsReader values) throws IOException {
      delegate.writeField(field, values);
    }

    @Override
    public void finish() throws IOException {
      delegate.finish();
      tally = flushed;
    }

    @Override
    public void merge(MergeState merge) throws IOException {
      delegate.merge(merge);
      tally = merged;
    }

    @Override
    public void close() throws IOException {
      AtomicInteger splits = tally;
      tally = null;
      delegate.close();
      if (splits != null) {
        readBack(splits);
      }
    }

    private void readBack(AtomicInteger splits) throws IOException {
      SegmentReadState written =
          new SegmentReadState(
              state.directory, state.segmentInfo, state.fieldInfos, IOContext.DEFAULT);
      try (PointsReader reader = format.fieldsReader(written)) {
        for (FieldInfo field : state.fieldInfos) {
          PointValues values = GridField.supports(field) ? reader.getValues(field.name) : null;
          if (values instanceof GridPointValues grid) {
            splits.addAndGet(grid.field().primaryBuckets() > 1 ? 1 : 0);
            twins.addAndGet(grid.field().secondaryBuckets() > 0 ? 1 : 0);
          } else if (values != null) {
            throw new AssertionError(field.name + " is not a grid, but " + values);
          }
        }
      }
    }
  }
}
