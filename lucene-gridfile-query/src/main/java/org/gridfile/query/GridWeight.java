// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreMode;

/** Runs a {@link GridQuery} on each segment. */
final class GridWeight extends LineWeight {
  private final GridQuery query;
  private final List<? extends Area> areas;

  GridWeight(GridQuery query, ScoreMode scoreMode, float boost) {
    super(query, scoreMode, boost);
    this.query = query;
    this.areas = query.areas();
  }

  @Override
  SegmentSearch search(LeafReaderContext context) throws IOException {
    return SegmentSearch.of(context.reader(), query.field, query.type, areas);
  }

  @Override
  public int count(LeafReaderContext context) throws IOException {
    SegmentSearch search = search(context);
    if (search == null) {
      return 0;
    }
    // Callers expect this to be cheap. Slower counts are left to the bulk scorer's stream.
    return context.reader().hasDeletions() ? -1 : search.quickCount();
  }

  @Override
  public boolean isCacheable(LeafReaderContext context) {
    return true;
  }
}
