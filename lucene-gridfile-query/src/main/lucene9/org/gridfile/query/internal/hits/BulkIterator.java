// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** An iterator with the bulk operations of Lucene 10, which Lucene 9 never calls. */
abstract class BulkIterator extends DocIdSetIterator {
  /**
   * Sets bit {@code doc - offset} for each doc from the current one up to {@code upTo}, and
   * advances past them.
   */
  public abstract void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException;

  /** Returns the exclusive end of a run of consecutive hits that starts at the current one. */
  public abstract int docIDRunEnd() throws IOException;

  static void intoBitSet(DocIdSetIterator docs, int upTo, FixedBitSet bitSet, int offset)
      throws IOException {
    for (int doc = docs.docID(); doc < upTo; doc = docs.nextDoc()) {
      bitSet.set(doc - offset);
    }
  }

  static int docIDRunEnd(DocIdSetIterator docs) {
    return docs.docID() + 1;
  }
}
