// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.function.Function;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.SortField;

/**
 * Follows the numeric key that comes before the distance in a sort. Once no document of a segment
 * can beat the worst hit by that key, only a nearer one can compete.
 */
public final class EarlierKey {
  private final SortField key;
  private final Function<byte[], Number> decoder;

  /** Holds the same values as the collector's own comparator, which is out of reach. */
  private final FieldComparator<?> copies;

  private LeafFieldComparator leaf;

  /** The best value in this segment, or null if that is unknown. */
  private Number best;

  public EarlierKey(SortField key, Function<byte[], Number> decoder, int slots) {
    this.key = key;
    this.decoder = decoder;
    copies = key.getComparator(slots, Pruning.NONE);
  }

  void startSegment(LeafReaderContext context) throws IOException {
    leaf = copies.getLeafComparator(context);
    PointValues points = context.reader().getPointValues(key.getField());
    best =
        points == null || points.size() == 0
            ? null
            : decoder.apply(
                key.getReverse() ? points.getMaxPackedValue() : points.getMinPackedValue());
  }

  void copy(int slot, int doc) throws IOException {
    leaf.copy(slot, doc);
  }

  /** Returns whether no document of this segment comes before the hit in a slot. */
  boolean isUnbeaten(int slot) {
    if (best == null || !(copies.value(slot) instanceof Number value)) {
      return false;
    }
    int order =
        best instanceof Float || best instanceof Double
            ? Double.compare(value.doubleValue(), best.doubleValue())
            : Long.compare(value.longValue(), best.longValue());
    return key.getReverse() ? order >= 0 : order <= 0;
  }
}
