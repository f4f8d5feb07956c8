// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time to decode one full bucket's doc IDs. Each call takes another bucket. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class DocIdBlockBenchmark {
  private static final int BUCKETS = 1024;
  private static final int POINTS = 256;
  private static final int MAX_DOC = 10_000_000;

  /** IDs in a row: 1 as in a shuffled index, more as in a sorted one. */
  @Param({"1", "64"})
  public int run;

  private final DocIdBlock[] blocks = new DocIdBlock[BUCKETS];
  private final int[] docs = new int[POINTS];
  private final int[] decoded = new int[POINTS + Kernels.SURPLUS];
  private int next;

  @Setup
  public void encode() throws IOException {
    Random random = new Random(1);
    BitPacker packer = new BitPacker();
    for (int i = 0; i < BUCKETS; i++) {
      int[] starts = random.ints(0, MAX_DOC / run).distinct().limit(POINTS).toArray();
      Arrays.setAll(docs, point -> starts[point / run] * run + point % run);
      Arrays.sort(docs);
      packer.reset(DocIdBlock.maxLength(POINTS));
      DocIdBlock.write(docs, POINTS, packer);
      ByteBuffersDataOutput out = new ByteBuffersDataOutput();
      out.writeBytes(packer.bytes(), packer.length());
      blocks[i] = new DocIdBlock();
      blocks[i].load(
          new ByteBuffersIndexInput(out.toDataInput(), "bucket"),
          new DirectoryEntry(null, POINTS, docs[0], 0, packer.length(), 0));
    }
  }

  @Benchmark
  public int[] decode() {
    blocks[next++ & (BUCKETS - 1)].decode(decoded);
    return decoded;
  }
}
