// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.match.QueryAreas;
import org.gridfile.query.internal.plan.Demand;
import org.gridfile.query.internal.segment.LeafPoints;

/**
 * Finds the BKD segments in which a query's geo filter holds few points. The host runs its query
 * there for the total anyway, and a tree's leaves cost more to read again than those hits do to
 * collect. A wrong guess only costs time.
 */
final class SmallView {
  private static final int FEW_POINTS = 500;

  private final String field;

  /** Of the query's first required filter on the field; null if it has none. */
  private List<? extends Area> areas;

  SmallView(Query query, String field) {
    this.field = field;
    query.visit(
        new QueryVisitor() {
          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            return occur == Occur.MUST || occur == Occur.FILTER ? this : EMPTY_VISITOR;
          }

          @Override
          public void visitLeaf(Query leaf) {
            QueryAreas filter = areas == null ? QueryAreas.of(leaf) : null;
            if (filter != null && filter.field().equals(field)) {
              areas = filter.areas();
            }
          }
        });
  }

  boolean isIn(LeafReader reader) throws IOException {
    LeafPoints points = areas == null ? null : LeafPoints.of(reader, field, KeyType.LAT_LON, null);
    return points != null && !points.isGrid() && Demand.estimate(points, areas) <= FEW_POINTS;
  }
}
