// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;

/** Shows a segment with other live documents, yet shares both of its cache keys. */
class SharedKeysReader extends FilterLeafReader {
  private final FixedBitSet visible;

  /** With null, all documents are live. */
  SharedKeysReader(LeafReader in, FixedBitSet visible) {
    super(in);
    this.visible = visible;
  }

  @Override
  public Bits getLiveDocs() {
    return visible;
  }

  @Override
  public int numDocs() {
    return visible == null ? maxDoc() : visible.cardinality();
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
