// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexReader.CacheKey;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.Bits;

/**
 * What masks depend on. A wrapper that hides fields or documents may share its delegate's cache
 * keys, so those alone never decide that two readers show the same.
 *
 * @param owner the key of the segment's core; or of its reader, if it has deletions
 * @param isGrid behind some wrappers a grid is walked as a tree, in another order
 * @param liveDocs null if no document is deleted
 * @param filter null for none
 * @param wrappers the classes around the segment, if there is a filter
 * @param filterCost behind wrappers, where it differs if they hide what the filter reads; else 0
 */
public record MaskKey(
    CacheKey owner,
    String field,
    long points,
    boolean isGrid,
    Identity liveDocs,
    Query filter,
    List<Class<?>> wrappers,
    long filterCost) {

  /**
   * Compares bit sets by identity, since comparing their content takes too long. The reference is
   * weak, because a wrapper may make new bits for each request.
   */
  static final class Identity extends WeakReference<Bits> {
    private final int hash;

    Identity(Bits bits) {
      super(bits);
      hash = System.identityHashCode(bits);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // the point of this class
    public boolean equals(Object other) {
      Bits bits = get();
      return other == this
          || (other instanceof Identity that && bits != null && bits == that.get());
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /**
   * Returns the cache helper whose close listener evicts the masks, or null if none may be kept.
   */
  public static CacheHelper ownerOf(LeafReader reader, Bits liveDocs) {
    return liveDocs == null ? reader.getCoreCacheHelper() : reader.getReaderCacheHelper();
  }

  /** Returns the key of masks that depend on the points and the live documents alone. */
  public static MaskKey ofDeletions(CacheHelper owner, LeafPoints points, Bits liveDocs) {
    return new MaskKey(
        owner.getKey(),
        points.field,
        points.size(),
        points.isGrid(),
        liveDocs == null ? null : new Identity(liveDocs),
        null,
        List.of(),
        0);
  }

  /** Returns this key for what also reads other fields, or null if the reader may hide some. */
  @SuppressWarnings("ReferenceEquality") // a wrapper that shows all fields passes on the instance
  public MaskKey reading(LeafReader reader, Query query, long cost) {
    List<Class<?>> classes = new ArrayList<>(0);
    LeafReader inner = reader;
    while (inner instanceof FilterLeafReader || inner instanceof FilterCodecReader) {
      classes.add(inner.getClass());
      inner =
          inner instanceof FilterLeafReader wrapper
              ? wrapper.getDelegate()
              : ((FilterCodecReader) inner).getDelegate();
    }
    if (!(inner instanceof SegmentReader) || inner.getFieldInfos() != reader.getFieldInfos()) {
      return null;
    }
    return new MaskKey(
        owner, field, points, isGrid, liveDocs, query, classes, classes.isEmpty() ? 0 : cost);
  }
}
