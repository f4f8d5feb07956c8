// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Many hits, as a bit set. */
final class DenseHits implements Hits {
  /** Words turned into doc IDs at a time. */
  private static final int BATCH_WORDS = 32;

  private final FixedBitSet bits;
  private final long cost;
  private final int bitsPerTurn;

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
    int end = Math.min(to, bits.length());
    int endWord = FixedBitSet.bits2words(end);
    int[] docs = new int[(BATCH_WORDS + 1) * Long.SIZE];
    for (int word = from >>> 6; word < endWord; word += BATCH_WORDS) {
      int count = extract(bits.getBits(), word, Math.min(endWord, word + BATCH_WORDS), docs);
      int first = 0;
      while (first < count && docs[first] < from) {
        first++;
      }
      while (count > first && docs[count - 1] >= end) {
        count--;
      }
      for (int i = first; i < count; i++) {
        if (liveDocs == null || liveDocs.get(docs[i])) {
          consumer.accept(docs[i]);
        }
      }
    }
  }

  /** Lists the set bits of some words, and returns how many there are. */
  private int extract(long[] words, int from, int to, int[] docs) {
    int count = 0;
    int turn = bitsPerTurn;
    for (int w = from; w < to; w++) {
      long word = words[w];
      int base = w << 6;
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
