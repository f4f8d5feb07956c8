// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.Scorer;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.cost.SkippingBudget;

/**
 * Wraps a comparator of distances, and tells the scorer which documents can still compete: those
 * with a point no farther than the worst hit so far.
 */
public final class SkippingComparator<T> extends FieldComparator<T> {
  /**
   * Hears whether the collector has asked which documents compete, has counted enough hits, and may
   * skip.
   */
  @FunctionalInterface
  public interface Watcher {
    void report(boolean asked, boolean counted, boolean skips);
  }

  private final FieldComparator<T> in;
  private final String field;
  private final Metric metric;
  private final ToDoubleFunction<? super T> distance;
  private final boolean rejectsByBox;

  /** Null if the collector asks which documents compete. */
  private final Steering steering;

  private final Watcher watcher;

  private final SkippingBudget budget = new SkippingBudget();
  private final DistanceScreen screen;
  private int bottomSlot = -1;

  // The worst hit's distance, or NaN until it is needed; and a sort key that it is not above.
  private double bottom = Double.NaN;
  private double bottomKey;

  private long steeredHits;
  private boolean hitsThresholdReached;
  private boolean disabled;
  private boolean asked;
  private boolean skips;

  /**
   * Wraps a host's comparator, which is taken to work out the distance of every document. The
   * steering and the watcher may be null.
   */
  public SkippingComparator(
      FieldComparator<T> in,
      String field,
      Metric metric,
      ToDoubleFunction<? super T> distance,
      Steering steering,
      Watcher watcher) {
    this(in, field, metric, distance, false, steering, watcher);
  }

  /**
   * Lucene's own comparator rejects most far documents by a box, as cheaply as a {@link
   * DistanceScreen} would.
   */
  SkippingComparator(
      FieldComparator<T> in,
      String field,
      Metric metric,
      ToDoubleFunction<? super T> distance,
      boolean rejectsByBox,
      Steering steering,
      Watcher watcher) {
    this.watcher = watcher;
    this.steering = steering;
    this.rejectsByBox = rejectsByBox;
    this.in = in;
    this.field = field;
    this.metric = metric;
    this.distance = distance;
    screen = new DistanceScreen(metric);
  }

  /** Returns the distance beyond which no document competes. */
  private double limit() {
    if (bottomSlot < 0 || disabled) {
      return Double.POSITIVE_INFINITY;
    }
    measureBottom();
    return bottom;
  }

  private void report() {
    if (watcher != null) {
      // A steered query is always asked, and counts for itself.
      watcher.report(asked || steering != null, hitsThresholdReached || steering != null, skips);
    }
  }

  private void measureBottom() {
    if (Double.isNaN(bottom)) {
      bottom = distance.applyAsDouble(in.value(bottomSlot));
      bottomKey = metric.sortKeyAbove(bottom);
    }
  }

  @Override
  public LeafFieldComparator getLeafComparator(LeafReaderContext context) throws IOException {
    report();
    EarlierKey earlier = steering == null ? null : steering.earlier();
    if (earlier != null) {
      earlier.startSegment(context);
    }
    return new Leaf(in.getLeafComparator(context), context.reader(), earlier);
  }

  @Override
  public int compare(int slot1, int slot2) {
    return in.compare(slot1, slot2);
  }

  @Override
  public void setTopValue(T value) {
    in.setTopValue(value);
  }

  @Override
  public T value(int slot) {
    return in.value(slot);
  }

  @Override
  public int compareValues(T first, T second) {
    return in.compareValues(first, second);
  }

  @Override
  public void setSingleSort() {
    in.setSingleSort();
  }

  @Override
  public void disableSkipping() {
    disabled = true;
    in.disableSkipping();
  }

  private final class Leaf implements LeafFieldComparator, SteeredQuery.Guide {
    private final LeafFieldComparator leaf;
    private final LeafReader reader;
    private final EarlierKey earlier;

    /** Whether only the distance can still make a document compete. */
    private boolean distanceDecides;

    /** An estimate of the query's hits in this segment. */
    private long hits;

    private final CompetitiveDocs docs;

    /** Whether the collector or the steered query goes by those documents. */
    private boolean isOffered;

    private DistanceScreen.Segment screened;

    Leaf(LeafFieldComparator leaf, LeafReader reader, EarlierKey earlier) {
      this.leaf = leaf;
      this.earlier = earlier;
      distanceDecides = earlier == null || (bottomSlot >= 0 && earlier.isUnbeaten(bottomSlot));
      this.reader = reader;
      hits = reader.maxDoc();
      docs = new CompetitiveDocs(reader, field, metric, SkippingComparator.this::limit, budget);
      docs.setSkips(hitsThresholdReached);
    }

    @Override
    public void setBottom(int slot) throws IOException {
      bottomSlot = slot;
      bottom = Double.NaN;
      leaf.setBottom(slot);
      distanceDecides = earlier == null || earlier.isUnbeaten(slot);
    }

    @Override
    public int compareBottom(int doc) throws IOException {
      boolean isSkipping = hitsThresholdReached && isOffered;
      // A hit that must still be counted is at least spared the read of its value.
      if (!isSkipping && distanceDecides && docs.isBeyond(doc)) {
        return -1;
      }
      budget.steps++;
      boolean skipsNothing = !budget.lastSucceeded() || !(isSkipping || rejectsByBox);
      boolean screens = skipsNothing && screen.isDue(budget.steps);
      return screens && isBeyondBottom(doc) ? -1 : leaf.compareBottom(doc);
    }

    private boolean isBeyondBottom(int doc) throws IOException {
      if (screened == null) {
        screened = screen.new Segment(reader, field);
      }
      measureBottom();
      return screened.isBeyond(doc, bottomKey);
    }

    @Override
    public int compareTop(int doc) throws IOException {
      return leaf.compareTop(doc);
    }

    @Override
    public void copy(int slot, int doc) throws IOException {
      leaf.copy(slot, doc);
      if (earlier != null) {
        earlier.copy(slot, doc);
      }
    }

    @Override
    public void setScorer(Scorable scorer) throws IOException {
      leaf.setScorer(scorer);
      if (scorer instanceof Scorer query) {
        hits = query.iterator().cost();
      }
      if (steering != null && scorer instanceof SteeredQuery.SteeredScorer steered) {
        steered.guide = this;
      }
    }

    @Override
    public void countHit() {
      if (!hitsThresholdReached && ++steeredHits > steering.countUpTo()) {
        setHitsThresholdReached();
      }
      // Most hits are refused by the earlier key, and are never compared here.
      budget.steps += earlier == null ? 0 : 1;
    }

    @Override
    public int firstFrom(int doc) throws IOException {
      DocIdSetIterator near = hitsThresholdReached && distanceDecides ? nearDocs() : null;
      int first = near == null ? doc : near.docID() < doc ? near.advance(doc) : near.docID();
      if (first > doc && !skips) {
        skips = true;
        report();
      }
      return first;
    }

    @Override
    public void setHitsThresholdReached() {
      hitsThresholdReached = true;
      docs.setSkips(true);
      report();
    }

    @Override
    public DocIdSetIterator competitiveIterator() {
      DocIdSetIterator near = steering == null ? nearDocs() : null;
      asked = true;
      skips |= near != null;
      report();
      return near;
    }

    private DocIdSetIterator nearDocs() {
      isOffered |= !disabled && budget.mayAttemptAmong(hits);
      return isOffered ? docs : null;
    }
  }
}
