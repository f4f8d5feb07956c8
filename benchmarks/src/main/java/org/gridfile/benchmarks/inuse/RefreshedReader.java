// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import java.util.List;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOSupplier;

/** A segment as a refresh leaves it: the same core, and live documents that no cache has seen. */
final class RefreshedReader extends FilterLeafReader {
  private final Bits liveDocs;

  private RefreshedReader(LeafReader in, Bits liveDocs) {
    super(in);
    this.liveDocs = liveDocs;
  }

  /** Returns a maker of searchers, each as if a refresh had changed every segment's deletions. */
  static IOSupplier<IndexSearcher> searchers(IndexReader reader) {
    List<LeafReader> segments = reader.leaves().stream().map(LeafReaderContext::reader).toList();
    List<FixedBitSet> live =
        segments.stream()
            .map(LeafReader::getLiveDocs)
            .map(bits -> bits == null ? null : FixedBitSet.copyOf(bits))
            .toList();
    return () -> {
      IndexReader[] refreshed = new IndexReader[segments.size()];
      for (int i = 0; i < refreshed.length; i++) {
        FixedBitSet bits = live.get(i);
        // IndexWriter gives read-only bits. Lucene 10 would wrap a FixedBitSet, which is slower.
        refreshed[i] =
            new RefreshedReader(segments.get(i), bits == null ? null : bits.asReadOnlyBits());
      }
      IndexSearcher searcher = new IndexSearcher(new MultiReader(refreshed, false));
      searcher.setQueryCache(null);
      return searcher;
    };
  }

  @Override
  public Bits getLiveDocs() {
    return liveDocs;
  }

  @Override
  public CacheHelper getCoreCacheHelper() {
    return in.getCoreCacheHelper();
  }

  @Override
  public CacheHelper getReaderCacheHelper() {
    return in.getReaderCacheHelper();
  }
}
