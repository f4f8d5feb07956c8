// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.query.internal.cache.MaskKey;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.query.internal.cache.Masks;
import org.gridfile.query.internal.cache.SegmentMap;
import org.gridfile.query.internal.cost.RankingCosts;

/**
 * What only a scan of a field's doc values can tell about a segment. The scan is made once searches
 * have lost as much time as it takes, and its result is kept.
 */
final class SegmentFacts {
  /**
   * The range of the documents' least doc values.
   *
   * @param isComplete whether every document has one
   */
  record Range(long least, long greatest, boolean isComplete) {}

  /** Doc values that are updated get a new generation. */
  private record Column(String field, long generation) {}

  private static final SegmentMap<Column, SegmentFacts> FACTS = new SegmentMap<>(SegmentFacts::new);

  private final AtomicLong lostHits = new AtomicLong();
  private volatile Range range;

  private SegmentFacts() {}

  /** A reader without a cache key gets facts that last for one search. */
  private static SegmentFacts of(LeafReader reader, FieldInfo field) {
    CacheHelper core = reader.getCoreCacheHelper();
    return core == null
        ? new SegmentFacts()
        : FACTS.get(core, new Column(field.name, field.getDocValuesGen()));
  }

  /**
   * Returns the range of a field with numeric doc values, or null if that is not yet worth a scan.
   *
   * @param hits those that this search will otherwise score
   */
  static Range range(LeafReader reader, FieldInfo field, long hits) throws IOException {
    SegmentFacts facts = of(reader, field);
    if (facts.range == null
        && RankingCosts.isWorthScanning(facts.lostHits.addAndGet(hits), reader.maxDoc())) {
      SortedNumericDocValues values = DocValues.getSortedNumeric(reader, field.name);
      long least = Long.MAX_VALUE;
      long greatest = Long.MIN_VALUE;
      int docs = 0;
      for (; values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS; docs++) {
        long value = values.nextValue();
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
      facts.range =
          docs == 0 ? new Range(0, 0, false) : new Range(least, greatest, docs == reader.maxDoc());
    }
    return facts.range;
  }

  /**
   * Returns the documents that have no doc value in a field of points; or null if that is not yet
   * worth a scan, or the cache has no room for them.
   */
  static FixedBitSet withoutPoint(LeafReader reader, FieldInfo field, long hits)
      throws IOException {
    CacheHelper core = reader.getCoreCacheHelper();
    if (core == null) {
      return null;
    }
    // No masks of the field's points have this key, since they count those points.
    MaskKey key = MaskKey.of(core, reader, field.name, -1, false, null);
    MaskStore store = MaskStore.getDefault();
    Masks masks = store.get(key);
    if (masks != null && masks.docs != null) {
      return masks.docs;
    }
    AtomicLong lostHits = of(reader, field).lostHits;
    if (!RankingCosts.isWorthScanning(lostHits.addAndGet(hits), reader.maxDoc())) {
      return null;
    }
    lostHits.set(0);
    long bytes = (long) Long.BYTES * FixedBitSet.bits2words(reader.maxDoc());
    masks = store.admit(key, core, bytes);
    if (masks == null) {
      return null;
    }
    synchronized (masks) {
      if (masks.docs == null && masks.tryReserve(bytes)) {
        FixedBitSet docs = new FixedBitSet(reader.maxDoc());
        docs.or(DocValues.getSortedNumeric(reader, field.name));
        docs.flip(0, reader.maxDoc());
        masks.docs = docs;
      }
      return masks.docs;
    }
  }
}
