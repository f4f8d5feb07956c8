// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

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
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.util.Bits;

/**
 * What masks depend on. A wrapper that hides fields or documents may share its delegate's cache
 * keys, so those alone never decide that two readers show the same.
 *
 * @param owner the key of the segment's core; or of its reader, if it has deletions
 * @param index the directory of the segment without its wrappers, or null if it is not known
 * @param isGrid behind some wrappers a grid is read as a tree, whose points come in another order
 * @param liveDocs null if no document is deleted
 * @param filter null for none
 * @param wrappers the classes around the segment, if there is a filter
 * @param filterCost the filter's cost if there are wrappers, or else 0. It differs between wrappers
 *     that hide different terms.
 */
public record MaskKey(
    CacheKey owner,
    Directory index,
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
  public static MaskKey of(
      CacheHelper owner,
      LeafReader reader,
      String field,
      long points,
      boolean isGrid,
      Bits liveDocs) {
    Identity identity = liveDocs == null ? null : new Identity(liveDocs);
    Directory index =
        innermost(reader, new ArrayList<>(0)) instanceof SegmentReader segment
            ? FilterDirectory.unwrap(segment.directory())
            : null;
    return new MaskKey(owner.getKey(), index, field, points, isGrid, identity, null, List.of(), 0);
  }

  /**
   * Returns this key with a filter, or null if the reader may hide fields that the filter reads.
   */
  public MaskKey withFilter(LeafReader reader, Query query, long cost) {
    List<Class<?>> classes = new ArrayList<>(0);
    return unwrap(reader, classes) == null
        ? null
        : new MaskKey(
            owner,
            index,
            field,
            points,
            isGrid,
            liveDocs,
            query,
            classes,
            classes.isEmpty() ? 0 : cost);
  }

  /**
   * Returns the segment behind a reader, and adds the classes of its wrappers to a list. Returns
   * null if there is no segment, or a wrapper may hide some of its fields.
   */
  @SuppressWarnings("ReferenceEquality") // a wrapper that shows all fields passes on the instance
  public static SegmentReader unwrap(LeafReader reader, List<Class<?>> wrappers) {
    return innermost(reader, wrappers) instanceof SegmentReader segment
            && segment.getFieldInfos() == reader.getFieldInfos()
        ? segment
        : null;
  }

  private static LeafReader innermost(LeafReader reader, List<Class<?>> wrappers) {
    LeafReader inner = reader;
    while (inner instanceof FilterLeafReader || inner instanceof FilterCodecReader) {
      wrappers.add(inner.getClass());
      inner =
          inner instanceof FilterLeafReader wrapper
              ? wrapper.getDelegate()
              : ((FilterCodecReader) inner).getDelegate();
    }
    return inner;
  }
}
