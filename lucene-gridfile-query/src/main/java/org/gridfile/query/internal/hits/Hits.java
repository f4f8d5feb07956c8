// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/**
 * A set of doc IDs, which is not thread-safe. In each method {@code to} is exclusive and at most
 * the segment's maxDoc, and {@code liveDocs} is null if all documents are live.
 */
public interface Hits {
  /** Returns a new iterator, which on Lucene 10 works in bulk. */
  DocIdSetIterator iterator();

  /** Passes the live hits in a range to a consumer, in order. */
  void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException;

  /** Counts the live hits in a range. */
  int count(int from, int to, Bits liveDocs);
}
