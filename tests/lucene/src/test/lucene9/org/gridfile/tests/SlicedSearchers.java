// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import java.util.List;
import java.util.concurrent.Executor;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;

/** Searchers that spread a search as finely as Lucene 9 can: a task for each segment. */
final class SlicedSearchers {
  private SlicedSearchers() {}

  static IndexSearcher of(IndexReader reader, Executor executor) {
    return new IndexSearcher(reader, executor) {
      @Override
      protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
        return slices(leaves, 1, 1);
      }
    };
  }
}
