// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import org.apache.lucene.internal.hppc.LongIntHashMap;
import org.apache.lucene.util.ArrayUtil;

/** Numbers cells in the order that they are met, and keeps their counts and summaries. */
public final class CellTable {
  /** The number of a cell that is not counted. */
  static final int REFUSED = -1;

  private static final int UNKNOWN = -2;

  /** A key and a count, and a slot of a hash table that has just doubled. */
  private static final int CELL_BYTES = 2 * Long.BYTES + 32;

  /** Up to so many cells the hash table is kept sparse: a second probe is a mispredicted branch. */
  private static final int MAX_SPARSE = 2048;

  private static final int SPARSENESS = 4;

  private final LongIntHashMap numbers = new LongIntHashMap();
  private final LongPredicate accepted;
  private final boolean withSummaries;
  private final LongConsumer memory;
  private long[] keys = {};
  private long[] counts = {};
  private Summary[] summaries = {};
  private int size;
  private int paidFor;

  CellTable(LongPredicate accepted, boolean withSummaries, LongConsumer memory) {
    this.accepted = accepted;
    this.withSummaries = withSummaries;
    this.memory = memory;
  }

  /** Adds documents to a cell, and returns its number or {@link #REFUSED}. */
  int add(long key, long documents) {
    int cell = numbers.getOrDefault(key, UNKNOWN);
    if (cell == UNKNOWN) {
      cell = insert(key);
    }
    if (cell != REFUSED) {
      counts[cell] += documents;
    }
    return cell;
  }

  private int insert(long key) {
    if (numbers.size() == paidFor) {
      int more = Math.max(64, paidFor / 2);
      int room = paidFor < MAX_SPARSE ? SPARSENESS : 1;
      memory.accept((long) more * (room * CELL_BYTES + (withSummaries ? Summary.BYTES : 0)));
      paidFor += more;
      numbers.ensureCapacity(room * paidFor);
      keys = ArrayUtil.growExact(keys, paidFor);
      counts = ArrayUtil.growExact(counts, paidFor);
      summaries = withSummaries ? ArrayUtil.growExact(summaries, paidFor) : summaries;
    }
    int cell = accepted.test(key) ? size++ : REFUSED;
    numbers.put(key, cell);
    if (cell != REFUSED) {
      keys[cell] = key;
      if (withSummaries) {
        summaries[cell] = new Summary();
      }
    }
    return cell;
  }

  public long key(int cell) {
    return keys[cell];
  }

  public long count(int cell) {
    return counts[cell];
  }

  public Summary summary(int cell) {
    return summaries[cell];
  }

  /** Returns the cells with most documents, in order. As in the hosts, a higher key wins a tie. */
  int[] top(int limit) {
    Comparator<Integer> order =
        (a, b) ->
            counts[a] != counts[b]
                ? Long.compare(counts[a], counts[b])
                : Long.compare(keys[a], keys[b]);
    Queue<Integer> best = new PriorityQueue<>(order);
    for (int cell = 0; cell < size; cell++) {
      if (best.size() < limit) {
        best.add(cell);
      } else if (order.compare(cell, best.element()) > 0) {
        best.remove();
        best.add(cell);
      }
    }
    int[] cells = new int[best.size()];
    for (int i = cells.length - 1; i >= 0; i--) {
      cells[i] = best.remove();
    }
    return cells;
  }
}
