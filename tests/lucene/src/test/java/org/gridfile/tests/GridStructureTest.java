// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.ExitableDirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.query.GridIntPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The size and shape of grids, as {@link GridFileStats} reports them. */
class GridStructureTest {
  private final Random random = Indexes.seeded();

  private static GridFileStats stats(Directory directory) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return GridFileStats.of(reader, Indexes.FIELD);
    }
  }

  private static long buckets(GridFileStats stats) {
    return stats.primaryBuckets() + stats.secondaryBuckets();
  }

  private static double directoryBytesPerBucket(GridFileStats stats) {
    return (double) stats.directoryBytes() / (double) buckets(stats);
  }

  private static int count(Directory directory, int min, int max) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return new IndexSearcher(reader)
          .count(GridIntPoint.newBoxQuery(Indexes.FIELD, min, max, min, max));
    }
  }

  /** On a diagonal, a flat directory would have sixteen times the cells a bucket. */
  @ParameterizedTest
  @EnumSource
  void directoryStaysLinearInTheBuckets(Shape shape) throws IOException {
    Codec codec = GridFileCodec.builder().bucketCapacity(8).build();
    for (int bits : new int[] {Integer.SIZE, Long.SIZE}) {
      GridFileStats small = stats(Indexes.of(codec, shape.draw(random, 2500, bits), bits, 1));
      GridFileStats large = stats(Indexes.of(codec, shape.draw(random, 40_000, bits), bits, 1));
      double perBucket = directoryBytesPerBucket(large);
      assertTrue(perBucket < 1.5 * directoryBytesPerBucket(small), perBucket + " bytes a bucket");
      assertTrue(perBucket < 64 + bits, perBucket + " bytes a bucket");
      assertTrue(large.utilization() > 0.5, "utilization " + large.utilization());
    }
  }

  @Test
  void diagonalOfMillionHasSmallDirectory() throws IOException {
    List<Point> points = Shape.DIAGONAL.draw(random, 1_000_000, Integer.SIZE);
    Directory directory = Indexes.of(new GridFileCodec(), points, Integer.SIZE, 1);
    assertEquals(10, count(directory, 10, 19));
    assertTrue(directoryBytesPerBucket(stats(directory)) < 64);
  }

  @Test
  void identicalPointsOverflowAndTheirValueIsNotRepeated() throws IOException {
    List<Point> points = Shape.IDENTICAL.draw(random, 100_001, Integer.SIZE);
    for (double buffer : new double[] {Indexes.TINY_BUFFER_MB, 32}) {
      Codec codec = GridFileCodec.builder().bufferSizeMB(buffer).build();
      Directory directory = Indexes.of(codec, points, Integer.SIZE, 1);
      assertEquals(100_000, count(directory, 5, 5));
      assertEquals(1, count(directory, 6, 6));
      assertTrue(stats(directory).bucketBytes() < points.size() / 8, "under a bit a point");
    }
  }

  /** The twin grid file paper has 90.5% for this input, and about 69.7% for one grid. */
  @Test
  void twinIsTheDefaultAndFillsBucketsBetterThanOneGrid() throws IOException {
    List<Point> points = Shape.UNIFORM.draw(random, 20_000, Integer.SIZE);
    GridFileCodec.Builder builder = GridFileCodec.builder().bucketCapacity(20);
    GridFileStats twin = stats(Indexes.of(builder.build(), points, Integer.SIZE, 1));
    GridFileStats single = stats(Indexes.of(builder.twin(false).build(), points, Integer.SIZE, 1));

    assertEquals(0, single.secondaryBuckets());
    assertEquals(0, single.secondaryPoints());
    assertTrue(twin.secondaryBuckets() > 0);
    assertTrue(twin.secondaryPoints() >= twin.secondaryBuckets());
    assertTrue(twin.secondaryPoints() <= 20 * twin.secondaryBuckets());
    assertEquals(20_000.0 / (20.0 * (double) buckets(twin)), twin.utilization());
    assertTrue(twin.utilization() > 0.88, "utilization " + twin.utilization());
    assertTrue(twin.utilization() > single.utilization());
  }

  @Test
  void statsSumGridSegmentsAndAccountForTheirFiles() throws IOException {
    List<Point> points = Shape.UNIFORM.draw(random, 30_000, Integer.SIZE);
    Codec codec = GridFileCodec.builder().bucketCapacity(32).build();
    Directory directory = Indexes.of(codec, points, Integer.SIZE, 3);
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(Codec.getDefault()))) {
      Indexes.add(writer, points.subList(0, 100), Integer.SIZE);
      writer.deleteDocuments(
          IntPoint.newRangeQuery(Indexes.FIELD, new int[] {0, 0}, new int[] {1 << 30, 1 << 30}));
    }
    GridFileStats stats = stats(directory);
    assertEquals(3, stats.segments());
    assertEquals(30_000, stats.points());
    assertEquals(bodies(directory, "GridFile_0.kdd"), stats.bucketBytes());
    // Each file of sums ends with the list of its one field, in 20 bytes.
    long pages =
        bodies(directory, "GridFile_0.kdi") + bodies(directory, "GridFileSums_0.kdi") - 3 * 20;
    assertTrue(stats.directoryBytes() > pages, "the root pages count too");
    assertTrue(stats.directoryBytes() < pages + bodies(directory, "GridFile_0.kdm"));

    try (DirectoryReader wrapped =
        ExitableDirectoryReader.wrap(DirectoryReader.open(directory), () -> false)) {
      assertEquals(30_000, GridFileStats.of(wrapped, Indexes.FIELD).points());
      GridFileStats none = GridFileStats.of(wrapped, "unknown");
      assertEquals(0, none.segments() + none.points() + buckets(none) + none.directoryBytes());
      assertEquals(0, none.utilization());
    }
  }

  private static long bodies(Directory directory, String suffix) throws IOException {
    long bytes = 0;
    for (String name : Indexes.files(directory, suffix)) {
      bytes += Indexes.body(directory, name).length;
    }
    return bytes;
  }
}
