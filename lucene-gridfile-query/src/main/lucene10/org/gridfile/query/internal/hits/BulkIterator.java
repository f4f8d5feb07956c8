// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;

/** An iterator that must implement the bulk operations, whose defaults take one doc at a time. */
abstract class BulkIterator extends DocIdSetIterator {
  @Override
  public abstract void intoBitSet(int upTo, FixedBitSet bitSet, int offset) throws IOException;

  @Override
  public abstract int docIDRunEnd() throws IOException;

  static void intoBitSet(DocIdSetIterator docs, int upTo, FixedBitSet bitSet, int offset)
      throws IOException {
    docs.intoBitSet(upTo, bitSet, offset);
  }

  static int docIDRunEnd(DocIdSetIterator docs) throws IOException {
    return docs.docIDRunEnd();
  }
}
