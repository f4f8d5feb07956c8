// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntroSelector;
import org.apache.lucene.util.IntroSorter;

/**
 * The nearest documents so far. Hits are appended, and periodically cut back to the best. For many
 * hits that is cheaper than a heap, and a document can be added again with a nearer point.
 */
final class NearestHits {
  private final int wanted;
  private boolean repeats;
  private double[] keys = new double[32];
  private int[] docs = new int[32];
  private int size;
  private long nextCut;
  private double worstKey = Double.POSITIVE_INFINITY;
  private int worstDoc = Integer.MAX_VALUE;

  NearestHits(int wanted) {
    this.wanted = wanted;
    nextCut = wanted;
  }

  /** Says that a document may be added more than once. */
  void expectRepeats() {
    repeats = true;
  }

  /** Returns a sort key above which nothing is wanted. */
  double worstKey() {
    return worstKey;
  }

  boolean isCompetitive(double key, int doc) {
    return key < worstKey || (key == worstKey && doc < worstDoc);
  }

  void add(double key, int doc) {
    if (size == keys.length) {
      keys = ArrayUtil.grow(keys, 2 * size);
      docs = ArrayUtil.growExact(docs, keys.length);
    }
    keys[size] = key;
    docs[size++] = doc;
  }

  void addAll(NearestHits other) {
    repeats |= other.repeats;
    for (int i = 0; i < other.size; i++) {
      add(other.keys[i], other.docs[i]);
    }
  }

  /** Brings {@link #worstKey} up to date, if enough was added for that to pay. */
  void settle() {
    if (size >= nextCut) {
      cut();
      nextCut = Math.max(wanted, size + 1L + wanted / 4);
    }
  }

  private void cut() {
    if (repeats) {
      dropRepeats();
    }
    if (size >= wanted) {
      new Selector().select(0, size, wanted - 1);
      size = wanted;
      worstKey = keys[size - 1];
      worstDoc = docs[size - 1];
    }
  }

  private void dropRepeats() {
    new Sorter(true).sort(0, size);
    int kept = Math.min(1, size);
    for (int i = 1; i < size; i++) {
      if (docs[i] != docs[kept - 1]) {
        keys[kept] = keys[i];
        docs[kept++] = docs[i];
      }
    }
    size = kept;
  }

  /** Returns the best hits, nearest first. */
  ScoreDoc[] toScoreDocs(DoubleUnaryOperator keyToDistance) {
    cut();
    new Sorter(false).sort(0, size);
    ScoreDoc[] hits = new ScoreDoc[size];
    for (int i = 0; i < size; i++) {
      hits[i] =
          new FieldDoc(docs[i], Float.NaN, new Object[] {keyToDistance.applyAsDouble(keys[i])});
    }
    return hits;
  }

  private int compareWith(double key, int doc, int i) {
    return key < keys[i] ? -1 : key > keys[i] ? 1 : Integer.compare(doc, docs[i]);
  }

  private void exchange(int i, int j) {
    double key = keys[i];
    keys[i] = keys[j];
    keys[j] = key;
    int doc = docs[i];
    docs[i] = docs[j];
    docs[j] = doc;
  }

  private final class Selector extends IntroSelector {
    private double key;
    private int doc;

    @Override
    protected void setPivot(int i) {
      key = keys[i];
      doc = docs[i];
    }

    @Override
    protected int comparePivot(int j) {
      return compareWith(key, doc, j);
    }

    @Override
    protected void swap(int i, int j) {
      exchange(i, j);
    }
  }

  private final class Sorter extends IntroSorter {
    private final boolean byDoc;
    private double key;
    private int doc;

    Sorter(boolean byDoc) {
      this.byDoc = byDoc;
    }

    @Override
    protected void setPivot(int i) {
      key = keys[i];
      doc = docs[i];
    }

    @Override
    protected int comparePivot(int j) {
      return byDoc && doc != docs[j] ? Integer.compare(doc, docs[j]) : compareWith(key, doc, j);
    }

    @Override
    protected void swap(int i, int j) {
      exchange(i, j);
    }
  }
}
