// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Works on many doc IDs at once, as far as Lucene 9 can. */
final class BulkDocs {

  private static final Class<?> ALL = DocIdSetIterator.all(1).getClass();

  private BulkDocs() {}

  /** Returns whether a new iterator plainly has every document. It may move to the first. */
  static boolean isAll(DocIdSetIterator docs, int maxDoc) {
    return docs instanceof BitSetIterator bits
        ? bits.getBitSet().cardinality() == maxDoc
        : docs.getClass() == ALL && docs.cost() == maxDoc;
  }

  /** Sets the bits of the documents from the current one up to a limit, and moves past them. */
  static void intoBitSet(DocIdSetIterator docs, int upTo, FixedBitSet bits) throws IOException {
    long[] words = bits.getBits();
    FixedBitSet source = BitSetIterator.getFixedBitSetOrNull(docs);
    if (source != null && source.length() <= bits.length()) {
      // What the first and last words have beyond the window are hits too.
      int from = docs.docID() >>> 6;
      int to = FixedBitSet.bits2words(Math.min(upTo, source.length()));
      System.arraycopy(source.getBits(), from, words, from, to - from);
      int unused = docs.advance(upTo);
      return;
    }
    // Terms get a loop of their own, which sees so few classes that the JIT inlines the call.
    if (docs instanceof PostingsEnum postings) {
      for (int doc = postings.docID(); doc < upTo; doc = postings.nextDoc()) {
        words[doc >>> 6] |= 1L << doc;
      }
      return;
    }
    for (int doc = docs.docID(); doc < upTo; doc = docs.nextDoc()) {
      words[doc >>> 6] |= 1L << doc;
    }
  }

  /** Reads the values of some documents, which all have one. */
  static void readValues(NumericDocValues field, int[] docs, int count, long[] values)
      throws IOException {
    for (int i = 0; i < count; i++) {
      values[i] = field.advanceExact(docs[i]) ? field.longValue() : 0;
    }
  }

  static FixedBitSet copyOf(Bits liveDocs) {
    return FixedBitSet.copyOf(liveDocs);
  }

  /** Clears the bits of deleted documents. */
  static void retain(FixedBitSet docs, Bits liveDocs) {
    docs.and(FixedBitSet.copyOf(liveDocs));
  }
}
