// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.Seeds;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each kind of hit set against a plain set of bits. */
class HitsTest {
  private static final int MAX_DOC = 20_011;

  enum Kind {
    SPARSE,
    DENSE,
    RANGES,
    COMPLEMENT,
    DIFFERENCE
  }

  private final Random random = Seeds.random(3);
  private final BitSet expected = new BitSet();

  private Hits hits(Kind kind) {
    if (kind == Kind.RANGES) {
      int[] starts = random.ints(60, 0, MAX_DOC - 300).sorted().toArray();
      int[] ends = Arrays.stream(starts).map(start -> start + random.nextInt(1, 300)).toArray();
      IntStream.range(0, starts.length).forEach(i -> expected.set(starts[i], ends[i]));
      Arrays.sort(ends);
      return new RangeHits(starts, ends, starts.length);
    }
    HitsBuilder builder = runs(kind == Kind.SPARSE ? 15 : 900, expected);
    if (kind == Kind.COMPLEMENT) {
      expected.flip(0, MAX_DOC);
      return builder.buildComplement();
    } else if (kind == Kind.DIFFERENCE) {
      BitSet unwanted = new BitSet();
      Hits hits = builder.buildWithout(runs(700, unwanted));
      expected.andNot(unwanted);
      return hits;
    }
    return builder.build();
  }

  private HitsBuilder runs(int count, BitSet added) {
    HitsBuilder builder = new HitsBuilder(MAX_DOC, 0, false);
    for (int i = 0; i < count; i++) {
      int start = i == 0 ? MAX_DOC - 3 : random.nextInt(MAX_DOC);
      for (int doc = Math.min(MAX_DOC, start + random.nextInt(3, 10)) - 1; doc >= start; doc--) {
        builder.add(doc);
        added.set(doc);
      }
    }
    return builder;
  }

  @ParameterizedTest
  @EnumSource
  void rangesAreListedAndCountedWithoutDeletedDocs(Kind kind) throws IOException {
    Hits hits = hits(kind);
    FixedBitSet live = new FixedBitSet(MAX_DOC);
    random.ints(MAX_DOC, 0, MAX_DOC).forEach(live::set);
    for (int i = 0; i < 90; i++) {
      Bits liveDocs = Arrays.asList(null, live, live.asReadOnlyBits()).get(i % 3);
      int from = i < 3 ? 0 : random.nextInt(MAX_DOC);
      int to = i < 6 ? MAX_DOC : Math.min(MAX_DOC, from + 1 + random.nextInt(1 << i % 15));
      int[] docs =
          expected.stream()
              .filter(doc -> doc >= from && doc < to && (liveDocs == null || live.get(doc)))
              .toArray();
      IntStream.Builder listed = IntStream.builder();
      hits.forEach(from, to, liveDocs, listed::add);
      assertArrayEquals(docs, listed.build().toArray());
      assertEquals(docs.length, hits.count(from, to, liveDocs));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPARSE", "RANGES"})
  void iteratorFillsWindowsAndShowsRuns(Kind kind) throws IOException {
    BulkIterator iterator = assertInstanceOf(BulkIterator.class, hits(kind).iterator());
    for (int doc = iterator.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; ) {
      int run = expected.nextClearBit(doc) - doc;
      int shown = iterator.docIDRunEnd() - doc;
      assertTrue(shown <= run && 2 * shown > run, shown + " of " + run);
      int upTo = doc + random.nextInt(random.nextBoolean() ? 5 : 500);
      FixedBitSet window = new FixedBitSet(600);
      iterator.intoBitSet(upTo, window, doc - 7);
      assertEquals(
          expected.get(doc, upTo), BitSet.valueOf(window.getBits()).get(7, window.length()));
      doc = iterator.docID();
      assertEquals(expected.nextSetBit(upTo) & DocIdSetIterator.NO_MORE_DOCS, doc);
    }
  }
}
