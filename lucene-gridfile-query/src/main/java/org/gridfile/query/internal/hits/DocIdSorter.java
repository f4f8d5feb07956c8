// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.util.Arrays;

/** Sorts doc IDs by radix, with digits sized to their number. */
final class DocIdSorter {
  private static final int MAX_INSERTION_SORT = 40;

  private DocIdSorter() {}

  /** Returns the first {@code size} IDs in order, in the same array or a new one. */
  static int[] sort(int[] docs, int size, int maxDoc) {
    if (size <= MAX_INSERTION_SORT) {
      insertionSort(docs, size);
      return docs;
    }
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(maxDoc);
    int widest = size < 1500 ? 8 : 12;
    int passes = (bits + widest - 1) / widest;
    int digitBits = (bits + passes - 1) / passes;
    int mask = (1 << digitBits) - 1;
    int[] starts = new int[mask + 1];
    int[] spare = new int[size];
    for (int shift = 0; shift < bits; shift += digitBits) {
      Arrays.fill(starts, 0);
      for (int i = 0; i < size; i++) {
        starts[docs[i] >>> shift & mask]++;
      }
      for (int digit = 0, start = 0; digit < starts.length; digit++) {
        int count = starts[digit];
        starts[digit] = start;
        start += count;
      }
      for (int i = 0; i < size; i++) {
        spare[starts[docs[i] >>> shift & mask]++] = docs[i];
      }
      int[] sorted = spare;
      spare = docs;
      docs = sorted;
    }
    return docs;
  }

  private static void insertionSort(int[] docs, int size) {
    for (int i = 1; i < size; i++) {
      int doc = docs[i];
      int j = i;
      for (; j > 0 && docs[j - 1] > doc; j--) {
        docs[j] = docs[j - 1];
      }
      docs[j] = doc;
    }
  }
}
