// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.util.ArrayUtil;

/**
 * The nearest documents so far, each once, in a heap with the worst on top. Unlike Lucene's heaps,
 * it can move a document when a nearer one of its points turns up.
 */
final class NearestHits {
  private final int capacity;
  private final Map<Integer, Integer> slots;
  private double[] keys;
  private int[] docs;
  private int size;

  /** {@code repeats} says whether a document may be offered twice. */
  NearestHits(int capacity, boolean repeats) {
    this.capacity = capacity;
    slots = repeats ? new HashMap<>() : null;
    keys = new double[Math.min(capacity, 64)];
    docs = new int[keys.length];
  }

  boolean isFull() {
    return size == capacity;
  }

  /** Returns the sort key above which nothing is wanted. */
  double worstKey() {
    return isFull() ? keys[0] : Double.POSITIVE_INFINITY;
  }

  boolean isCompetitive(double key, int doc) {
    return !isFull() || isWorse(0, key, doc);
  }

  /** Adds a hit that {@link #isCompetitive}. */
  void add(double key, int doc) {
    Integer slot = slots == null ? null : slots.get(doc);
    if (slot != null) {
      if (key < keys[slot]) {
        sink(slot, key, doc);
      }
    } else if (isFull()) {
      if (slots != null) {
        slots.remove(docs[0]);
      }
      sink(0, key, doc);
    } else {
      keys = ArrayUtil.grow(keys, size + 1);
      docs = ArrayUtil.grow(docs, size + 1);
      rise(size++, key, doc);
    }
  }

  void clear() {
    size = 0;
    if (slots != null) {
      slots.clear();
    }
  }

  /** Takes out all hits, nearest first. */
  ScoreDoc[] drain(DoubleUnaryOperator keyToDistance) {
    ScoreDoc[] hits = new ScoreDoc[size];
    while (size > 0) {
      Object[] distance = {keyToDistance.applyAsDouble(keys[0])};
      hits[--size] = new FieldDoc(docs[0], Float.NaN, distance);
      sink(0, keys[size], docs[size]);
    }
    return hits;
  }

  private boolean isWorse(int slot, double key, int doc) {
    return keys[slot] > key || (keys[slot] == key && docs[slot] > doc);
  }

  private void rise(int slot, double key, int doc) {
    while (slot > 0 && !isWorse((slot - 1) >>> 1, key, doc)) {
      int parent = (slot - 1) >>> 1;
      put(slot, keys[parent], docs[parent]);
      slot = parent;
    }
    put(slot, key, doc);
  }

  private void sink(int slot, double key, int doc) {
    while (slot < size >>> 1) {
      int child = 2 * slot + 1;
      if (child + 1 < size && isWorse(child + 1, keys[child], docs[child])) {
        child++;
      }
      if (!isWorse(child, key, doc)) {
        break;
      }
      put(slot, keys[child], docs[child]);
      slot = child;
    }
    put(slot, key, doc);
  }

  private void put(int slot, double key, int doc) {
    keys[slot] = key;
    docs[slot] = doc;
    if (slots != null) {
      slots.put(doc, slot);
    }
  }
}
