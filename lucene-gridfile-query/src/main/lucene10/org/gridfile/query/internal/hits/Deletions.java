// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Applies deletions in bulk on Lucene 10. */
final class Deletions {
  private Deletions() {}

  /** Clears the deleted documents in a window that starts at a multiple of 64. */
  static void mask(Bits liveDocs, FixedBitSet window, int base) {
    liveDocs.applyMask(window, base);
  }
}
