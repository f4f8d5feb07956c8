// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Scorable;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Way;

/**
 * Tells an outcome whether a comparator may skip. For that, the host must ask it which documents
 * compete, and must have counted enough hits.
 */
final class WatchedComparator<T> extends FieldComparator<T> {
  private final FieldComparator<T> in;
  private final Outcome outcome;
  private final String rival;
  private boolean asked;
  private boolean offered;
  private boolean countedEnough;

  /** The rival is the parameter to blame if the host never asks, or null. */
  WatchedComparator(FieldComparator<T> in, Outcome outcome, String rival) {
    this.in = in;
    this.outcome = outcome;
    this.rival = rival;
  }

  private void report() {
    if (!asked) {
      outcome.ran(Way.NOTHING_SKIPPED, rival);
    } else if (!countedEnough) {
      outcome.ran(Way.NOTHING_SKIPPED, "track_total_hits");
    } else {
      outcome.ran(offered ? Way.SKIPPING : Way.NOTHING_SKIPPED, "few_hits");
    }
  }

  @Override
  public LeafFieldComparator getLeafComparator(LeafReaderContext context) throws IOException {
    report();
    return new Leaf(in.getLeafComparator(context));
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
    in.disableSkipping();
  }

  private final class Leaf implements LeafFieldComparator {
    private final LeafFieldComparator leaf;

    Leaf(LeafFieldComparator leaf) {
      this.leaf = leaf;
    }

    @Override
    public DocIdSetIterator competitiveIterator() throws IOException {
      DocIdSetIterator docs = leaf.competitiveIterator();
      asked = true;
      offered |= docs != null;
      report();
      return docs;
    }

    @Override
    public void setHitsThresholdReached() throws IOException {
      leaf.setHitsThresholdReached();
      countedEnough = true;
      report();
    }

    @Override
    public void setBottom(int slot) throws IOException {
      leaf.setBottom(slot);
    }

    @Override
    public int compareBottom(int doc) throws IOException {
      return leaf.compareBottom(doc);
    }

    @Override
    public int compareTop(int doc) throws IOException {
      return leaf.compareTop(doc);
    }

    @Override
    public void copy(int slot, int doc) throws IOException {
      leaf.copy(slot, doc);
    }

    @Override
    public void setScorer(Scorable scorer) throws IOException {
      leaf.setScorer(scorer);
    }
  }
}
