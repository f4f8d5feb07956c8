// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Way;
import org.gridfile.query.host.CellCollector;
import org.gridfile.query.host.HostAggregation;

/** Rings or shapes that a {@link CellCollector} counts exactly. */
public record ZoneRequest(HostAggregation counting, Outcome outcome) {
  /** Returns what takes a segment's documents, or null if the host need collect none. */
  public CellCollector.DocCollector segment(CellCollector zones, LeafReaderContext segment)
      throws IOException {
    CellCollector.DocCollector collector = zones.segment(segment);
    outcome.ran(collector == null ? Way.COUNTED_FROM_THE_INDEX : Way.VISITED_EACH_DOCUMENT);
    return collector;
  }
}
