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
  private final int bitsPerTurn;
  private FixedBitSet window;
  private int[] docs;

  DenseHits(FixedBitSet bits, long cost) {
    this.bits = bits;
    this.cost = cost;
    double perWord = (double) cost * Long.SIZE / bits.length();
    bitsPerTurn = (int) Math.min(Long.SIZE, perWord + 1.5 * Math.sqrt(perWord) + 0.5);
  }

  @Override
  public DocIdSetIterator iterator() {
    return new BitSetIterator(bits, cost);
  }

  @Override
  public void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException {
    if (docs == null) {
      docs = new int[Math.min(WINDOW, bits.length()) + 2 * Long.SIZE];
    }
    int[] docs = this.docs;
    for (long base = from & -Long.SIZE; base < to; base += WINDOW) {
      int count;
      if (liveDocs == null && base >= from && base + WINDOW <= to) {
        count = extract(bits.getBits(), (int) base >>> 6, WINDOW / Long.SIZE, 0, docs);
      } else {
        int words = load((int) base, from, to, liveDocs);
        count = extract(window.getBits(), 0, words, (int) base, docs);
      }
      for (int i = 0; i < count; i++) {
        consumer.accept(docs[i]);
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

  /** Lists the set bits of some words, plus an offset, and returns how many there are. */
  private int extract(long[] words, int first, int length, int offset, int[] docs) {
    int count = 0;
    int turn = bitsPerTurn;
    for (int w = first; w < first + length; w++) {
      long word = words[w];
      int base = offset + (w << 6);
      if (word == -1L) {
        for (int bit = 0; bit < Long.SIZE; bit++) {
          docs[count + bit] = base + bit;
        }
        count += Long.SIZE;
        continue;
      }
      int end = count + Long.bitCount(word);
      // A loop that stops at each word's last bit mispredicts there. Writing more than most words
      // have, with the surplus overwritten later, nearly always takes the same number of turns.
      int stop = Math.max(end, count + turn);
      do {
        docs[count] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
        docs[count + 1] = base + Long.numberOfTrailingZeros(word);
        word &= word - 1;
        count += 2;
      } while (count < stop);
      count = end;
    }
    return count;
  }
}
