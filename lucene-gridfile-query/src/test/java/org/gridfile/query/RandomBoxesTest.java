// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogDocMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Grid queries and Lucene's own, on grids of awkward data, against brute force. */
class RandomBoxesTest {
  private static final String FIELD = "point";

  /** Ways to draw the next point; {@code n} counts the points so far. */
  enum Spread {
    ANY_LONG,
    SMALL_LATTICE,
    DIAGONAL,
    TRACKS,
    EVERY_MAGNITUDE,
    FEW_VALUES,
    MOSTLY_ONE_POINT,
    ONE_POINT,
    EXTREMES;

    long[] next(Random random, int n) {
      return switch (this) {
        case ANY_LONG -> new long[] {random.nextLong(), random.nextLong()};
        case SMALL_LATTICE -> new long[] {random.nextInt(300) - 150, random.nextInt(70_000)};
        case DIAGONAL -> new long[] {n, n};
        case TRACKS -> {
          // Runs of documents at nearby points, and now and then a stray.
          long[] start =
              SMALL_LATTICE.next(random.nextInt(60) == 0 ? random : new Random(n / 100 * 7919L), n);
          yield new long[] {100 * start[0] + n % 100, start[1] + random.nextInt(20)};
        }
        case EVERY_MAGNITUDE -> new long[] {anyMagnitude(random), anyMagnitude(random)};
        case FEW_VALUES -> ANY_LONG.next(new Random(random.nextInt(400)), n);
        case MOSTLY_ONE_POINT -> (random.nextInt(500) == 0 ? ANY_LONG : ONE_POINT).next(random, n);
        case ONE_POINT -> new long[] {5, 5};
        case EXTREMES -> new long[] {extreme(random), extreme(random)};
      };
    }

    private static long anyMagnitude(Random random) {
      return random.nextLong() >> random.nextInt(Long.SIZE);
    }

    private static long extreme(Random random) {
      return (random.nextBoolean() ? Long.MAX_VALUE : 0) + random.nextInt(40) - 20;
    }
  }

  static Stream<Arguments> indexes() {
    return Arrays.stream(Spread.values())
        .flatMap(spread -> IntStream.range(0, 6).mapToObj(seed -> Arguments.of(spread, seed)));
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void boxesMatchBruteForce(Spread spread, int seed) throws IOException {
    Random random = Seeds.random(31L * seed + spread.name().hashCode());
    GridFileCodec codec =
        GridFileCodec.builder()
            .bucketCapacity(new int[] {2, 7, 64, 256, 256, 4096}[seed])
            .twin(seed != 2)
            .bufferSizeMB(seed % 2 == 0 ? 32 : 0.05)
            .build();
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setCodec(codec)
            .setMergePolicy(new LogDocMergePolicy())
            .setMergeScheduler(new SerialMergeScheduler());
    List<long[][]> docs = new ArrayList<>();
    try (Directory directory = new ByteBuffersDirectory()) {
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        for (int id = 0, size = seed < 2 ? 4_000 : 24_000; id < size; id++) {
          long[][] points = new long[seed % 3 == 1 ? random.nextInt(4) : 1][];
          Arrays.setAll(points, i -> spread.next(random, docs.size()));
          boolean deleted = seed >= 4 && random.nextInt(10) == 0;
          docs.add(deleted ? new long[0][] : points);
          writer.addDocument(document(points, deleted));
          if (id % 1_500 == 0) {
            writer.flush();
          }
        }
        writer.forceMerge(1);
        writer.deleteDocuments(new Term("deleted", "true"));
      }
      try (CheckIndex check = new CheckIndex(directory)) {
        assertTrue(check.checkIndex().clean);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        assertEquals(1, GridFileStats.of(reader, FIELD).segments());
        IndexSearcher searcher = new IndexSearcher(reader);
        searcher.setQueryCache(null);
        for (int i = 0; i < 40; i++) {
          checkRandomBox(searcher, docs, random);
        }
      }
    }
  }

  private static Document document(long[][] points, boolean deleted) {
    Document document = new Document();
    document.add(new StringField("deleted", Boolean.toString(deleted), Field.Store.NO));
    for (long[] point : points) {
      document.add(new LongPoint(FIELD, point));
    }
    return document;
  }

  private static void checkRandomBox(IndexSearcher searcher, List<long[][]> docs, Random random)
      throws IOException {
    long[] a = somePoint(docs, random);
    long[] b = somePoint(docs, random);
    long[] min = new long[2];
    long[] max = new long[2];
    for (int d = 0; d < 2; d++) {
      int kind = random.nextInt(5);
      long other = kind == 0 ? a[d] : b[d] + random.nextInt(3) - 1;
      min[d] = kind == 1 ? Long.MIN_VALUE : Math.min(a[d], other);
      max[d] = kind == 1 || kind == 2 ? Long.MAX_VALUE : Math.max(a[d], other);
    }
    int[] expected =
        IntStream.range(0, docs.size())
            .filter(doc -> Arrays.stream(docs.get(doc)).anyMatch(p -> isInside(p, min, max)))
            .toArray();
    Query grid = GridLongPoint.newBoxQuery(FIELD, min[0], max[0], min[1], max[1]);
    for (Query query : List.of(grid, LongPoint.newRangeQuery(FIELD, min, max))) {
      assertEquals(expected.length, searcher.count(query), query::toString);
      assertArrayEquals(expected, Searches.collect(searcher, query), query::toString);
    }
    int top = 1 + random.nextInt(random.nextBoolean() ? 10 : docs.size());
    assertArrayEquals(
        Arrays.copyOf(expected, Math.min(top, expected.length)),
        Searches.docs(searcher.search(grid, top, Sort.INDEXORDER)),
        grid::toString);
  }

  private static long[] somePoint(List<long[][]> docs, Random random) {
    long[][] points = docs.get(random.nextInt(docs.size()));
    return points.length > 0 ? points[0] : somePoint(docs, random);
  }

  private static boolean isInside(long[] point, long[] min, long[] max) {
    return point[0] >= min[0] && point[0] <= max[0] && point[1] >= min[1] && point[1] <= max[1];
  }
}
