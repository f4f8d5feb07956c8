// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.area.KeyType;

/**
 * The field and areas of a query that matches exactly the documents with a lat/lon point in them.
 */
public final class QueryAreas {
  private final GridQuery query;

  private QueryAreas(GridQuery query) {
    this.query = query;
  }

  /** Accepts Lucene's queries and ours. Returns null if the query is of any other kind. */
  public static QueryAreas of(Query query) {
    if (query instanceof BoostQuery boost) {
      return of(boost.getQuery());
    } else if (query instanceof PointRootQuery root) {
      return of(root.grid);
    } else if (query instanceof IndexOrDocValuesQuery pair) {
      return of(pair.getIndexQuery());
    } else if (query instanceof ConstantScoreQuery constant
        // The rewriter knows a box across the dateline by this wrapper around its two halves.
        && !(constant.getQuery() instanceof BooleanQuery)) {
      return of(constant.getQuery());
    }
    return Rewriter.rewrite(query) instanceof GridQuery grid
            && grid.type == KeyType.LAT_LON
            && !grid.needsEveryPoint()
        ? new QueryAreas(grid)
        : null;
  }

  public String field() {
    return query.field;
  }

  /** Returns its boxes, or null if it is another shape. */
  public List<Box> boxes() {
    return query instanceof GridBoxQuery box
        ? box.areas().stream().map(BoxArea::bounds).toList()
        : null;
  }

  /** Prepares the areas, which share no point. */
  public List<? extends Area> areas() {
    return query.areas();
  }
}
