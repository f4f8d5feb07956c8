// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SortField;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.SortSpec;
import org.gridfile.query.host.ScoreBound;
import org.gridfile.query.host.TopHits;

/** Spares a search in order of score from scoring the hits that are too far to compete. */
final class BoostedQueries {
  /** A request for more rows than this gains nothing. */
  private static final int MOST_ROWS = 1 << 20;

  private BoostedQueries() {}

  /** Returns the query to run in place of the request's, or null if that should run as it is. */
  static Query skipping(ResponseBuilder rb) {
    SortSpec spec = rb.getSortSpec();
    SortField[] keys = spec.getSort() == null ? null : spec.getSort().getSort();
    long rows = (long) spec.getOffset() + spec.getCount();
    BoostBounds bounds = new BoostBounds(rb.req.getSchema());
    if ((keys != null && !SortField.FIELD_SCORE.equals(keys[0]))
        || rows > MOST_ROWS
        || rb.getQuery() == null
        || !ScoreBound.of(rb.getQuery(), 1, bounds).allowsSkipping()) {
      return null;
    }
    // Solr collects whole windows of rows, for its cache of results.
    int window = Math.max(1, rb.req.getCore().getSolrConfig().queryResultWindowSize);
    FieldDoc after =
        rb.getCursorMark() == null ? null : rb.getCursorMark().getSearchAfterFieldDoc();
    TopHits top =
        new TopHits(
            (int) ((rows + window - 1) / window * window),
            Integer.MAX_VALUE,
            after == null ? Float.POSITIVE_INFINITY : ((Number) after.fields[0]).floatValue(),
            keys == null || keys.length == 1,
            // Solr adds its filters around the query.
            true);
    return top.skipping(rb.getQuery(), bounds);
  }
}
