// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.Set;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOFunction;

/** What an aggregation finds of the documents in each of its cells. */
public sealed interface HostMetric {
  /** The mean of all their points in the aggregation's field. */
  record Centroid() implements HostMetric {}

  /** The bounds of those points. */
  record Bounds() implements HostMetric {}

  /** A part of {@link org.gridfile.query.Stats}. */
  enum Statistic {
    COUNT,
    SUM,
    MIN,
    MAX
  }

  /**
   * Some statistics of a field with numeric doc values.
   *
   * @param decoder turns a doc value into the number that it stands for
   * @param statistics each takes memory in every cell. The others read as if there were no values.
   */
  record Numbers(String field, LongToDoubleFunction decoder, Set<Statistic> statistics)
      implements HostMetric {
    /** Copies the set. */
    public Numbers {
      statistics = Set.copyOf(statistics);
    }
  }

  /**
   * The number of documents for each term of a keyword field.
   *
   * @param ordinals gives a segment's terms with the host's global ordinals
   */
  record Terms(String field, IOFunction<LeafReaderContext, SortedSetDocValues> ordinals)
      implements HostMetric {}
}
