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
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cache.MaskKey;
import org.gridfile.query.internal.cache.Masks;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.cost.CostModel.Source;
import org.gridfile.query.internal.cost.CostModel.Test;

/**
 * The documents of one segment that are live and pass a filter, which runs no sooner than it must.
 */
public final class AcceptedDocs {

  /** The filter runs in ever larger windows of doc IDs, with a check of the timeout after each. */
  private static final int MAX_WINDOW = 1 << 16;

  private static final int FIRST_WINDOW = 256;

  private final LeafPoints points;
  private final LeafReaderContext context;
  private final Bits liveDocs;
  private final Budget budget;
  private SearchFilter filter;
  private long cost;
  private ScorerSupplier supplier;
  private Scorer opened;
  private Masks masks;
  private FixedBitSet bits;
  private boolean seeks;

  /** What testing documents one by one has cost so far. */
  private long spent;

  private int confirmations;
  private long[] passed = new long[0];

  /** The context is needed only with a filter. */
  public AcceptedDocs(
      LeafPoints points,
      LeafReaderContext context,
      Bits liveDocs,
      SearchFilter whole,
      Budget budget)
      throws IOException {
    this.points = points;
    this.context = context;
    this.liveDocs = liveDocs;
    filter = whole.in(points.reader);
    this.budget = budget;
    cost = points.maxDoc();
    if (!hasFilter()) {
      return;
    }
    // Only in a grid do the doc IDs of a bucket ascend.
    seeks = points.isGrid() && filter.opensCheaply;
    supplier = filter.weight.scorerSupplier(context);
    cost = supplier == null ? -1 : Math.min(cost, supplier.cost());
    // A time range matches all of most segments, which can then use the masks of having no filter.
    if (cost == points.maxDoc()) {
      opened = scorer(Long.MAX_VALUE);
      if (opened != null
          && opened.twoPhaseIterator() == null
          && BulkDocs.isAll(opened.iterator(), points.maxDoc())) {
        filter = SearchFilter.NONE;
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
    MaskKey key =
        MaskKey.of(owner, points.reader, points.field, points.size(), points.isGrid(), liveDocs);
    return hasFilter() ? key.withFilter(points.reader, filter.query, cost) : key;
  }

  /** Describes the segment and these documents to the cost model. */
  public Source source() {
    Test test =
        hasFilter()
            ? (seeks ? Test.SEEKING_FILTER : Test.FILTER)
            : liveDocs != null ? Test.DELETION : Test.NOTHING;
    return new Source(
        points.isGrid(),
        points.hasSums(),
        points.size(),
        points.docCount(),
        points.maxDoc(),
        cost,
        test);
  }

  /** Says that so many points are sure to be tested, so that seeking need not be tried first. */
  public void expect(double tested) {
    seeks &= CostModel.seek(tested) < CostModel.collectAll(source());
  }

  /** Keeps the filter's hits with some masks, or takes them from there. */
  void shareWith(Masks shared) {
    masks = hasFilter() ? shared : null;
  }

  /** Deselects a bucket's points that are not accepted, and returns how many remain. */
  int retain(Bucket bucket) throws IOException {
    int count = bucket.count();
    int[] docs = bucket.docs();
    passed = ArrayUtil.growNoCopy(passed, bucket.words());
    if (bits == null) {
      bits = hasFilter() ? hitsIfDue(count) : liveDocsIfDue(count);
    }
    if (bits != null) {
      test(docs, count, bits.getBits());
    } else {
      testEach(docs, count);
    }
    return bucket.retainInOrder(passed);
  }

  // Documents are tested one by one until that has cost as much as making a bit set of them will.

  private FixedBitSet liveDocsIfDue(int count) {
    spent += count;
    if (spent <= CostModel.testsToCopyLiveDocs(points.maxDoc())) {
      return null;
    }
    spent = 0;
    return budget.tryBorrow(points.bitSetBytes()) ? BulkDocs.copyOf(liveDocs) : null;
  }

  private FixedBitSet hitsIfDue(int count) throws IOException {
    if (masks != null && masks.docs != null) {
      return masks.docs;
    }
    long nanos = (long) CostModel.seek(count);
    spent = masks == null ? spent + nanos : masks.seekNanos.addAndGet(nanos);
    return seeks && spent <= CostModel.collectAll(source()) ? null : runFilter();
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
    boolean isCached = masks != null && masks.tryReserve(points.bitSetBytes());
    if (!isCached) {
      budget.borrowOrReserve(points.bitSetBytes());
    }
    int maxDoc = points.maxDoc();
    FixedBitSet found = new FixedBitSet(maxDoc);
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
    if (isCached) {
      masks.docs = found;
    }
    return found;
  }

  /** Returns how many documents are deleted or fail the filter, which this runs in full. */
  public int countRejected() throws IOException {
    bits = bits != null ? bits : runFilter();
    return bits.length() - bits.cardinality();
  }

  /**
   * Shows a visitor the doc values of the documents that are deleted or fail the filter. It inverts
   * the bit set of the accepted ones, so it must be the last call on this object.
   */
  public void scanRejected(PointVisitor visitor) throws IOException {
    if (bits == null && !hasFilter()) {
      budget.borrowOrReserve(points.bitSetBytes());
    }
    FixedBitSet rejected =
        bits != null ? bits : hasFilter() ? runFilter() : BulkDocs.copyOf(liveDocs);
    rejected.flip(0, rejected.length());
    DocValuesScan.run(points, new BitSetIterator(rejected, rejected.length()), null, visitor);
  }

  /** Returns the filter's hits, live or not. The iterator may be on the first one already. */
  DocIdSetIterator hits() throws IOException {
    if (bits != null) {
      return new BitSetIterator(bits, cost);
    }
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

  /** A second phase may be slow and reject every document, so the timeout is checked here too. */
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
