// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.CheckedIntConsumer;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** A set of doc IDs. Ranges exclude their end, and null live docs mean that all are live. */
public interface Hits {
  DocIdSetIterator iterator();

  /** Passes on the live hits in a range, in order. */
  void forEach(int from, int to, Bits liveDocs, CheckedIntConsumer<IOException> consumer)
      throws IOException;

  /** Counts the live hits in a range. */
  default int count(int from, int to, Bits liveDocs) throws IOException {
    int[] count = {0};
    forEach(from, to, liveDocs, doc -> count[0]++);
    return count[0];
  }
}
