// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.internal.hits.NewerLucene;

/** Works on many doc IDs at once, through Lucene 10. */
final class BulkDocs {

  private BulkDocs() {}

  /** Returns whether a new iterator plainly has every document. It may move to the first. */
  static boolean isAll(DocIdSetIterator docs, int maxDoc) throws IOException {
    return docs.nextDoc() == 0 && docs.docIDRunEnd() >= maxDoc;
  }

  /** Sets the bits of the documents from the current one up to a limit, and moves past them. */
  static void intoBitSet(DocIdSetIterator docs, int upTo, FixedBitSet bits) throws IOException {
    docs.intoBitSet(upTo, bits, 0);
  }

  /** Reads the values of some documents, which all have one. */
  static void readValues(NumericDocValues field, int[] docs, int count, long[] values)
      throws IOException {
    if (NewerLucene.PRESENT) {
      NewerLucene.longValues(field, count, docs, values);
      return;
    }
    for (int i = 0; i < count; i++) {
      values[i] = field.advanceExact(docs[i]) ? field.longValue() : 0;
    }
  }

  static FixedBitSet copyOf(Bits liveDocs) {
    FixedBitSet docs = new FixedBitSet(liveDocs.length());
    docs.set(0, docs.length());
    retain(docs, liveDocs);
    return docs;
  }

  /** Clears the bits of deleted documents. */
  static void retain(FixedBitSet docs, Bits liveDocs) {
    liveDocs.applyMask(docs, 0);
  }
}
