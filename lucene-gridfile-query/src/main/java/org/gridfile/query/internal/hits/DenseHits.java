// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Many hits, as a bit set. */
final class DenseHits implements Hits {
  /** The number of doc IDs that are processed at a time. */
  private static final int WINDOW = 2048;

  private final FixedBitSet bits;
  private final long cost;
  private FixedBitSet window;

  DenseHits(FixedBitSet bits, long cost) {
    this.bits = bits;
    this.cost = cost;
  }

  @Override
  public DocIdSetIterator iterator() {
    return new BitSetIterator(bits, cost);
  }

  @Override
  public void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException {
    for (long base = from & -Long.SIZE; base < to; base += WINDOW) {
      forEachInWindow((int) base, load((int) base, from, to, liveDocs), consumer);
    }
  }

  /**
   * The loop over hits is a method of its own so that it is called often, and the JIT compiles it
   * early. It has no special cases, so its speed does not depend on which densities came first.
   */
  private void forEachInWindow(int base, int length, CheckedIntConsumer<IOException> consumer)
      throws IOException {
    long[] words = window.getBits();
    for (int w = 0; w < length; w++) {
      for (long word = words[w]; word != 0; word &= word - 1) {
        consumer.accept(base + (w << 6) + Long.numberOfTrailingZeros(word));
      }
    }
  }

  @Override
  public int count(int from, int to, Bits liveDocs) {
    int count = 0;
    for (long base = from & -Long.SIZE; base < to; base += WINDOW) {
      int words = load((int) base, from, to, liveDocs);
      for (int w = 0; w < words; w++) {
        count += Long.bitCount(window.getBits()[w]);
      }
    }
    return count;
  }

  /**
   * Copies the live hits from {@code base} on, within a range, to the window. Returns the number of
   * words that it filled.
   */
  private int load(int base, int from, int to, Bits liveDocs) {
    if (window == null) {
      window = new FixedBitSet(WINDOW);
    }
    int length = Math.min(WINDOW, to - base);
    int words = FixedBitSet.bits2words(length);
    long[] copy = window.getBits();
    System.arraycopy(bits.getBits(), base >>> 6, copy, 0, words);
    copy[0] &= from > base ? -1L << from : -1L;
    copy[words - 1] &= -1L >>> -length;
    if (liveDocs != null) {
      Arrays.fill(copy, words, copy.length, 0);
      Deletions.mask(liveDocs, window, base);
    }
    return words;
  }
}
