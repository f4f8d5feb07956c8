// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FilterSortedSetDocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.OrdinalMap;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.internal.hppc.IntObjectHashMap;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOFunction;
import org.apache.lucene.util.LongValues;
import org.apache.lucene.util.packed.PackedInts;

/** Numbers a keyword field's terms alike in all of a reader's segments. Threads may share one. */
public final class GlobalTerms implements IOFunction<LeafReaderContext, SortedSetDocValues> {
  private final String field;
  private final SortedSetDocValues[] dictionaries;
  private final OrdinalMap map;

  public GlobalTerms(IndexSearcher searcher, String field) throws IOException {
    this.field = field;
    List<LeafReaderContext> leaves = searcher.getLeafContexts();
    dictionaries = new SortedSetDocValues[leaves.size()];
    for (LeafReaderContext leaf : leaves) {
      dictionaries[leaf.ord] = DocValues.getSortedSet(leaf.reader(), field);
    }
    map = OrdinalMap.build(null, dictionaries, PackedInts.DEFAULT);
  }

  /** Returns a segment's values, of which only the documents' ordinals may be used. */
  @Override
  public SortedSetDocValues apply(LeafReaderContext segment) throws IOException {
    LongValues global = map.getGlobalOrds(segment.ord);
    return new FilterSortedSetDocValues(DocValues.getSortedSet(segment.reader(), field)) {
      @Override
      public long nextOrd() throws IOException {
        return global.get(in.nextOrd());
      }
    };
  }

  /** Reads the terms that some counts have, and returns them by their ordinals. */
  public IntFunction<BytesRef> lookUp(TermCounts counts) throws IOException {
    IntObjectHashMap<BytesRef> terms = new IntObjectHashMap<>();
    for (int ord : counts.ords()) {
      BytesRef term =
          dictionaries[map.getFirstSegmentNumber(ord)].lookupOrd(map.getFirstSegmentOrd(ord));
      terms.put(ord, BytesRef.deepCopyOf(term));
    }
    return terms::get;
  }
}
