// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/** Divides an index between threads as finely as Lucene 10 can: within segments too. */
final class LineSlices {
  private LineSlices() {}

  static IndexSearcher.LeafSlice[] finest(List<LeafReaderContext> leaves) {
    return IndexSearcher.slices(leaves, 500, 1, true);
  }
}
