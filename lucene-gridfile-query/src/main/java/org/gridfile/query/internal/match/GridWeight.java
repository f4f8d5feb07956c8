// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.ScoreMode;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.LineWeight;
import org.gridfile.query.internal.segment.SegmentWalk;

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
    LeafReader reader = context.reader();
    PointValues values = SegmentWalk.pointValues(reader, query.field, query.type);
    if (values == null) {
      return null;
    }
    GridPointValues grid = GridPointValues.behind(reader, query.field, values);
    return grid != null
        ? new GridSearch(grid, values, areas, reader.maxDoc())
        : new TreeSearch(values, areas, reader.maxDoc());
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
