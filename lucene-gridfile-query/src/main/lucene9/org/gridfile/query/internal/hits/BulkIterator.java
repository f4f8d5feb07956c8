// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** An iterator with the bulk operations of Lucene 10, which Lucene 9 never calls. */
abstract class BulkIterator extends DocIdSetIterator {
  /** Sets the bits of the IDs from the current one up to a limit, less an offset, and moves on. */
  public abstract void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException;

  /** Returns an ID up to which all from the current one match. */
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
