// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import static org.gridfile.query.TestIndex.FIELD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreMode;
import org.gridfile.query.GridXYPoint;
import org.gridfile.query.Places;
import org.gridfile.query.Searches;
import org.gridfile.query.TestIndex;
import org.gridfile.query.TestIndex.Layout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Lucene 10 reads a stream of hits piece by piece, in any mix of its methods. */
class HitStreamTest {
  @ParameterizedTest
  @EnumSource(names = {"ONE_GRID", "SEVERAL_POINTS_A_DOC", "GRIDS_AND_TREES"})
  void eachHitIsReadOnceWhateverTheMixOfMethods(Layout layout) throws IOException {
    Random random = layout.random();
    Supplier<double[]> uniform = () -> new double[] {random.nextFloat(), random.nextFloat()};
    try (TestIndex index = TestIndex.of(layout, TestIndex.XY, 8_000, uniform)) {
      LeafReaderContext leaf = index.reader.leaves().get(0);
      int maxDoc = leaf.reader().maxDoc();
      for (int i = 0; i < 60; i++) {
        float width = (float) Places.logUniform(random, 0.002, 1);
        int min = i % 2 == 0 ? 0 : random.nextInt(maxDoc);
        int max = i % 4 < 2 ? DocIdSetIterator.NO_MORE_DOCS : random.nextInt(min, maxDoc);
        int[] expected =
            Arrays.stream(index.withAny(p -> p[0] <= width))
                .filter(doc -> doc >= min && doc < Math.min(max, maxDoc))
                .toArray();
        Reader reader = new Reader(expected, random);
        Searches.weight(
                index.searcher,
                GridXYPoint.newBoxQuery(FIELD, 0, width, 0, 1),
                ScoreMode.COMPLETE_NO_SCORES)
            .bulkScorer(leaf)
            .score(reader, leaf.reader().getLiveDocs(), min, max);
        assertEquals(expected.length, reader.read);
      }
    }
  }

  private static final class Reader implements LeafCollector {
    private final int[] expected;
    private final Random random;
    private int read;

    Reader(int[] expected, Random random) {
      this.expected = expected;
      this.random = random;
    }

    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void collect(int doc) {
      assertEquals(expected[read++], doc);
    }

    @Override
    public void collect(DocIdStream stream) throws IOException {
      int upTo = 0;
      while (stream.mayHaveRemaining()) {
        // Now and then the limit goes back, which must give nothing.
        upTo =
            random.nextInt(12) == 0
                ? DocIdSetIterator.NO_MORE_DOCS
                : Math.min(upTo, 8_000) + random.nextInt(-50, 900);
        int limit = upTo;
        int end = Math.max(read, (int) Arrays.stream(expected).filter(doc -> doc < limit).count());
        switch (random.nextInt(3)) {
          case 0 -> stream.forEach(upTo, this::collect);
          case 1 -> read += stream.count(upTo);
          default -> {
            int[] docs = new int[1 + random.nextInt(40)];
            int count = stream.intoArray(upTo, docs);
            assertTrue(read + count <= end && (count > 0 || read == end));
            Arrays.stream(docs, 0, count).forEach(this::collect);
            end = read;
          }
        }
        assertEquals(end, read);
      }
    }
  }
}
