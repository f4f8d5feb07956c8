// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Applies deletions in bulk on Lucene 9. */
final class Deletions {
  private Deletions() {}

  /** Clears the deleted documents in a window that starts at a multiple of 64. */
  static void mask(Bits liveDocs, FixedBitSet window, int base) {
    long[] words = window.getBits();
    if (liveDocs instanceof FixedBitSet bits) {
      long[] live = bits.getBits();
      int first = base >>> 6;
      for (int w = Math.min(words.length, live.length - first) - 1; w >= 0; w--) {
        words[w] &= live[first + w];
      }
      return;
    }
    for (int w = 0; w < words.length; w++) {
      for (long rest = words[w]; rest != 0; rest &= rest - 1) {
        if (!liveDocs.get(base + (w << 6) + Long.numberOfTrailingZeros(rest))) {
          words[w] ^= Long.lowestOneBit(rest);
        }
      }
    }
  }
}
