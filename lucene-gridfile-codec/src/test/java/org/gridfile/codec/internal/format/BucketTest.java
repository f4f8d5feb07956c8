// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.junit.jupiter.api.Test;

/** Blocks of every encoding read back as a plain list of their points says. */
class BucketTest {
  private static final int MAX_DOC = 1 << 23;

  private record Point(int doc, long x, long y) {}

  private static final Comparator<Point> ORDER =
      Comparator.comparingInt(Point::doc).thenComparingLong(Point::x).thenComparingLong(Point::y);

  /** Inspects a written bucket, given a way to open it afresh and the length of its block. */
  private interface Check {
    void run(Opener opener, long length) throws IOException;
  }

  private interface Opener {
    Bucket open();
  }

  @Test
  void selectionsMatchAListForEveryKeyWidthAndDocPattern() throws IOException {
    Random random = new Random(7);
    for (int round = 0; round < 600; round++) {
      int size = 1 + random.nextInt(round % 50 == 0 ? GridField.MAX_CAPACITY : 300);
      List<Point> points = randomPoints(random, size);
      withBucket(
          points,
          (opener, length) -> {
            checkSelection(opener, points, Box.ALL, random);
            for (int i = 0; i < 6; i++) {
              checkSelection(opener, points, randomBox(points, random), random);
            }
          });
    }
  }

  @Test
  void surePointsAreKeptAndOnlyUnsureOnesAreTested() throws IOException {
    Random random = new Random(8);
    for (int round = 0; round < 600; round++) {
      List<Point> points = randomPoints(random, 1 + random.nextInt(300));
      Box selected = round % 2 == 0 ? Box.ALL : randomBox(points, random);
      Box sure = randomBox(points, random);
      Box unsure = randomBox(points, random);
      Bucket.PointPredicate test = (x, y) -> ((x ^ y) & 1) == 0;
      int[] expected =
          points.stream()
              .filter(p -> selected.contains(p.x(), p.y()))
              .filter(
                  p ->
                      sure.contains(p.x(), p.y())
                          || (unsure.contains(p.x(), p.y()) && test.test(p.x(), p.y())))
              .mapToInt(Point::doc)
              .sorted()
              .toArray();
      withBucket(
          points,
          (opener, length) -> {
            Bucket bucket = opener.open();
            bucket.retain(selected);
            int count =
                bucket.retain(
                    bucket.selectedIn(sure).clone(),
                    bucket.selectedIn(unsure).clone(),
                    (x, y) -> {
                      assertTrue(unsure.contains(x, y));
                      return test.test(x, y);
                    });
            assertArrayEquals(expected, Arrays.copyOf(bucket.docs(), count));
          });
    }
  }

  @Test
  void consecutiveDocsAtOnePointTakeAFewBytes() throws IOException {
    List<Point> points = new ArrayList<>();
    for (int doc = 1000; doc < 1256; doc++) {
      points.add(new Point(doc, 5, 5));
    }
    withBucket(points, (opener, length) -> assertTrue(length <= 8, length + " bytes"));
  }

  @Test
  void repeatedPointsAreStoredOnce() throws IOException {
    List<Point> points = new ArrayList<>();
    for (int doc = 0; doc < 256; doc++) {
      points.add(new Point(doc, Long.MIN_VALUE / 4 * (doc % 4), Long.MAX_VALUE / 4 * (doc % 4)));
    }
    // Four points of 16 bytes, and two bits for each of the 256.
    withBucket(points, (opener, length) -> assertTrue(length <= 64 + 64 + 8, length + " bytes"));
  }

  private static List<Point> randomPoints(Random random, int size) {
    int first = random.nextInt(MAX_DOC / 2);
    int span = 1 + (random.nextInt(MAX_DOC / 2) >> random.nextInt(22));
    int runLength = 1 + random.nextInt(200);
    IntUnaryOperator doc =
        switch (random.nextInt(3)) {
          case 0 -> i -> first + random.nextInt(span);
          case 1 -> i -> first + i + i / runLength * (span / GridField.MAX_CAPACITY);
          default -> i -> random.nextInt(50) == 0 ? MAX_DOC - 1 : random.nextInt(2 * size);
        };
    long base = random.nextLong() >> random.nextInt(Long.SIZE);
    long maskX = random.nextInt(8) == 0 ? 0 : -1L >>> random.nextInt(Long.SIZE);
    long maskY = random.nextInt(8) == 0 ? 0 : -1L >>> random.nextInt(Long.SIZE);
    int distinct = random.nextBoolean() ? size : 1 + random.nextInt(size);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Point old = i < distinct ? null : points.get(random.nextInt(distinct));
      long x = old != null ? old.x() : base + (random.nextLong() & maskX);
      long y = old != null ? old.y() : base + (random.nextLong() & maskY);
      points.add(new Point(doc.applyAsInt(i), x, y));
    }
    return points;
  }

  private static Box randomBox(List<Point> points, Random random) {
    Point a = points.get(random.nextInt(points.size()));
    Point b = random.nextInt(4) == 0 ? a : points.get(random.nextInt(points.size()));
    return new Box(
        Math.min(a.x(), b.x() + random.nextInt(2)),
        Math.max(a.x(), b.x() - random.nextInt(2)),
        random.nextInt(4) == 0 ? Long.MIN_VALUE : Math.min(a.y(), b.y()),
        Math.max(a.y(), b.y()));
  }

  private static void checkSelection(Opener opener, List<Point> points, Box box, Random random)
      throws IOException {
    List<Point> expected =
        points.stream().filter(p -> box.contains(p.x(), p.y())).sorted(ORDER).toList();
    int[] expectedDocs = expected.stream().mapToInt(Point::doc).toArray();

    Bucket bucket = opener.open();
    assertEquals(
        expected.size(), random.nextBoolean() ? bucket.retain(box) : bucket.retain(box::contains));
    bucket.decodePoints();
    int[] docs = bucket.docs();
    assertArrayEquals(expectedDocs, Arrays.copyOf(docs, bucket.count()));
    List<Point> actual = new ArrayList<>();
    for (int i = 0; i < bucket.count(); i++) {
      actual.add(new Point(docs[i], bucket.xs()[i], bucket.ys()[i]));
    }
    actual.sort(ORDER);
    assertEquals(expected, actual);

    int limit = points.get(random.nextInt(points.size())).doc() + 1;
    bucket = opener.open();
    bucket.retain(box);
    docs = bucket.docsBelow(limit);
    assertArrayEquals(
        Arrays.stream(expectedDocs).filter(doc -> doc < limit).toArray(),
        Arrays.copyOf(docs, bucket.count()));

    IntStream.Builder fromRuns = IntStream.builder();
    bucket = opener.open();
    bucket.retain(box);
    bucket.forEachRun((start, end) -> IntStream.range(start, end).forEach(fromRuns));
    assertArrayEquals(expectedDocs, fromRuns.build().toArray());
  }

  private static void withBucket(List<Point> points, Check check) throws IOException {
    PointBuffer buffer = new PointBuffer(points.size());
    points.forEach(p -> buffer.add(p.x(), p.y(), p.doc()));
    try (Directory directory = new ByteBuffersDirectory()) {
      DirectoryEntry entry;
      long length;
      try (IndexOutput out = directory.createOutput("block", IOContext.DEFAULT)) {
        entry =
            new BucketWriter(out, Math.max(2, points.size()), MAX_DOC)
                .write(buffer, 0, points.size());
        length = out.getFilePointer();
        // In a real file the footer follows, which a reader may run into.
        out.writeBytes(new byte[16], 16);
      }
      try (IndexInput in = directory.openInput("block", IOContext.DEFAULT)) {
        PackedBucket bucket = new PackedBucket();
        check.run(
            () -> {
              bucket.open(in, entry, null);
              return bucket;
            },
            length);
      }
    }
  }
}
