// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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

/** The time to compare one bucket's byte column with a bound. Each call takes another bucket. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class TopColumnBenchmark {
  private static final int BUCKETS = 1024;

  @Param({"64", "256"})
  public int points;

  private byte[] columns;
  private int[] bounds;
  private long[] selected;
  private long[] ties;
  private int next;

  @Setup
  public void fill() {
    Random random = new Random(1);
    columns = new byte[BUCKETS * points + Kernels.SURPLUS];
    random.nextBytes(columns);
    bounds = random.ints(BUCKETS, 0, 256).toArray();
    selected = new long[(points + Long.SIZE - 1) / Long.SIZE];
    ties = new long[selected.length];
  }

  @Benchmark
  public long[] cut() {
    int bucket = next++ & (BUCKETS - 1);
    Arrays.fill(selected, -1);
    PackedBucket.KERNELS.cut(
        columns, bucket * points, selected.length, bounds[bucket], true, false, selected, ties);
    return selected;
  }
}
