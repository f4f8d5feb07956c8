// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FilteredDocIdSetIterator;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.format.Bucket;

/**
 * The documents of one segment that are live and pass a filter, which runs no sooner than it must.
 */
public final class AcceptedDocs {
  // Nanoseconds: to open a scorer, and to seek one document in it.
  private static final int OPEN_COST = 2500;
  private static final int SEEK_COST = 100;

  /** A hit's cost in the choice of a plan. Where hits are dearer, they are so by document too. */
  private static final double PLANNED_HIT_COST = 1.5;

  /** The filter runs in windows of doc IDs that grow to this, with a check for time between. */
  private static final int MAX_WINDOW = 1 << 16;

  private static final int FIRST_WINDOW = 256;

  private final LeafPoints points;
  private final LeafReaderContext context;
  private final Bits liveDocs;
  private SearchFilter filter;
  private long cost;
  private ScorerSupplier supplier;
  private Scorer opened;
  private Masks masks;
  private FixedBitSet bits;
  private boolean seeks;
  private long rent;
  private int confirmations;
  private long[] passed = new long[0];

  /** The context is needed only with a filter. */
  public AcceptedDocs(
      LeafPoints points, LeafReaderContext context, Bits liveDocs, SearchFilter filter)
      throws IOException {
    this.points = points;
    this.context = context;
    this.liveDocs = liveDocs;
    this.filter = filter;
    cost = points.maxDoc();
    if (!hasFilter()) {
      return;
    }
    seeks = filter.opensCheaply && points.isGrid();
    supplier = filter.weight.scorerSupplier(context);
    cost = supplier == null ? -1 : Math.min(cost, supplier.cost());
    // A range of time takes most segments whole. Those then share the masks of their deletions.
    if (cost == points.maxDoc()) {
      opened = scorer(Long.MAX_VALUE);
      if (opened != null
          && opened.twoPhaseIterator() == null
          && BulkDocs.isAll(opened.iterator(), points.maxDoc())) {
        this.filter = SearchFilter.NONE;
      }
    }
  }

  /** Returns whether the filter may reject a document of this segment. */
  public boolean hasFilter() {
    return filter.query != null;
  }

  public boolean isEmpty() {
    return cost < 0;
  }

  public boolean isAll() {
    return liveDocs == null && !hasFilter();
  }

  public Bits liveDocs() {
    return liveDocs;
  }

  /** Returns the key of masks of these documents, or null if none may be kept. */
  public MaskKey key() {
    CacheHelper owner = MaskKey.ownerOf(points.reader, liveDocs);
    if (owner == null || (hasFilter() && !filter.isCacheable(context))) {
      return null;
    }
    MaskKey key = MaskKey.ofDeletions(owner, points, liveDocs);
    return hasFilter() ? key.reading(points.reader, filter.query, cost) : key;
  }

  /** Estimates the filter's hits. */
  public long cost() {
    return cost;
  }

  /** Estimates the nanoseconds that the filter itself takes to test some points' documents. */
  public double filterNanos(double tested) {
    if (!hasFilter()) {
      return 0;
    }
    double run = runNanos(PLANNED_HIT_COST);
    return seeks ? Math.min(run, OPEN_COST + tested * SEEK_COST) : run;
  }

  private double runNanos(double hitCost) {
    return (double) cost * hitCost + points.maxDoc() / 100.0;
  }

  /** Says that so many points are sure to be tested, so that seeking need not be tried first. */
  public void expect(double tested) {
    seeks &= tested * SEEK_COST < runNanos(BulkDocs.HIT_COST);
  }

  /** Keeps the filter's hits with some masks, or takes them from there. */
  public void shareWith(Masks shared) {
    masks = hasFilter() ? shared : null;
  }

  /** Deselects a bucket's points that are not accepted, and returns how many remain. */
  int retain(Bucket bucket) throws IOException {
    int count = bucket.count();
    int[] docs = bucket.docs();
    passed = ArrayUtil.growNoCopy(passed, bucket.words());
    if (bits == null && isWorthBits(count)) {
      bits = hasFilter() ? runFilter() : BulkDocs.copyOf(liveDocs);
    }
    if (bits != null) {
      test(docs, count, bits.getBits());
    } else {
      testEach(docs, count);
    }
    return bucket.retainInOrder(passed);
  }

  /** Rent or buy: documents are tested one by one until that has cost as much as all at once. */
  private boolean isWorthBits(int count) {
    if (!hasFilter()) {
      rent += count;
      return rent > points.maxDoc() / 32;
    }
    if (!seeks || (masks != null && masks.docs != null)) {
      return true;
    }
    long seek = OPEN_COST + (long) count * SEEK_COST;
    rent = masks == null ? rent + seek : masks.rent.addAndGet(seek);
    return rent > runNanos(BulkDocs.HIT_COST);
  }

  private void test(int[] docs, int count, long[] words) {
    for (int w = 0, i = 0; i < count; w++) {
      long word = 0;
      for (int end = Math.min(count, i + Long.SIZE); i < end; i++) {
        word |= (words[docs[i] >>> 6] >>> docs[i] & 1) << i;
      }
      passed[w] = word;
    }
  }

  /** With a filter, the doc IDs must not descend. */
  private void testEach(int[] docs, int count) throws IOException {
    Arrays.fill(passed, 0);
    Scorer scorer = hasFilter() ? scorer(1) : null;
    if (hasFilter() && scorer == null) {
      return;
    }
    TwoPhaseIterator twoPhase = scorer == null ? null : scorer.twoPhaseIterator();
    DocIdSetIterator hits = scorer == null ? null : approximation(scorer, twoPhase);
    boolean accepted = false;
    for (int i = 0; i < count; i++) {
      int doc = docs[i];
      if (i == 0 || doc != docs[i - 1]) {
        accepted = liveDocs == null || liveDocs.get(doc);
        if (accepted && hits != null) {
          accepted =
              (hits.docID() < doc ? hits.advance(doc) : hits.docID()) == doc && matches(twoPhase);
        }
      }
      passed[i >>> 6] |= (accepted ? 1L : 0) << i;
    }
  }

  private FixedBitSet runFilter() throws IOException {
    FixedBitSet found = masks == null ? null : masks.docs;
    if (found != null) {
      return found;
    }
    int maxDoc = points.maxDoc();
    found = new FixedBitSet(maxDoc);
    DocIdSetIterator hits = hits();
    int doc = hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    for (int window = FIRST_WINDOW; doc < maxDoc; doc = hits.docID()) {
      points.checkCancelled();
      BulkDocs.intoBitSet(hits, doc + Math.min(window, maxDoc - doc), found);
      window = Math.min(2 * window, MAX_WINDOW);
    }
    if (liveDocs != null) {
      BulkDocs.retain(found, liveDocs);
    }
    if (masks != null) {
      masks.docs = found;
      masks.charge(found.ramBytesUsed());
    }
    return found;
  }

  /** Returns the filter's hits, live or not. They may be on the first already. */
  DocIdSetIterator hits() throws IOException {
    Scorer scorer = opened != null ? opened : scorer(Long.MAX_VALUE);
    opened = null;
    if (scorer == null) {
      return DocIdSetIterator.empty();
    }
    TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
    if (twoPhase == null) {
      return scorer.iterator();
    }
    return new FilteredDocIdSetIterator(twoPhase.approximation()) {
      @Override
      protected boolean match(int doc) throws IOException {
        return (liveDocs == null || liveDocs.get(doc)) && matches(twoPhase);
      }
    };
  }

  /** A second phase may be slow and reject all, so the time is checked within it. */
  private boolean matches(TwoPhaseIterator twoPhase) throws IOException {
    if (twoPhase == null) {
      return true;
    }
    if (++confirmations % Long.SIZE == 0) {
      points.checkCancelled();
    }
    return twoPhase.matches();
  }

  private static DocIdSetIterator approximation(Scorer scorer, TwoPhaseIterator twoPhase) {
    return twoPhase == null ? scorer.iterator() : twoPhase.approximation();
  }

  /** Returns null if there are no hits, which the query cache may have learned in the meantime. */
  private Scorer scorer(long leadCost) throws IOException {
    ScorerSupplier fresh = supplier != null ? supplier : filter.weight.scorerSupplier(context);
    supplier = null;
    return fresh == null ? null : fresh.get(leadCost);
  }
}
