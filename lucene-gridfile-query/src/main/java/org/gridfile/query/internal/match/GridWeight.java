// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.ScoreMode;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.LineWeight;
import org.gridfile.query.internal.segment.LeafPoints;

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
  protected SegmentSearch search(LeafReaderContext context) throws IOException {
    LeafPoints points = LeafPoints.of(context.reader(), query.field, query.type, null);
    return points == null ? null : new SegmentSearch(points, areas);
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
