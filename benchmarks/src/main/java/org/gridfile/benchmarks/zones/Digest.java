// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.util.Arrays;
import org.gridfile.query.ZoneSearch.PairConsumer;
import org.gridfile.timing.Answer;

/** Sums up the pairs of a join, whatever their order. */
final class Digest implements PairConsumer {
  private long pairs;
  private long hash;

  @Override
  public void accept(int zone, int doc) {
    pairs++;
    hash += (zone + 1L) * (doc + 1L);
  }

  Answer answer() {
    return new Answer(pairs, hash);
  }

  /** Sums up the counts of the first so many zones. */
  static Answer of(int[] counts, int zones) {
    int[] first = Arrays.copyOf(counts, zones);
    return new Answer(Arrays.stream(first).asLongStream().sum(), Arrays.hashCode(first));
  }
}
