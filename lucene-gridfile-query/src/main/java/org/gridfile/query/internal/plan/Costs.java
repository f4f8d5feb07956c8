// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import org.gridfile.query.internal.segment.AcceptedDocs;
import org.gridfile.query.internal.segment.LeafPoints;

/**
 * The nanoseconds that each way of meeting a demand is likely to take in one segment.
 *
 * @param byBucket also the cost of making masks
 * @param byMask once they are made
 * @param byMemo once they hold the memos of the demand's topic too
 */
record Costs(double points, double byDocument, double byBucket, double byMask, double byMemo) {
  // As measured on the race's index in use, where most reads miss the processor's cache.
  private static final double WALK = 2000;
  private static final double PASS_GRID_POINT = 0.2;
  private static final double PASS_TREE_POINT = 1;
  private static final double OPEN_GRID_POINT = 1.2;
  private static final double OPEN_TREE_POINT = 15;
  private static final double TEST_POINT = 2;
  private static final double MEMO_ITEM = 20;
  private static final double DENSE_DOC = 3.5;
  private static final double SPARSE_DOC = 30;

  static Costs of(LeafPoints points, AcceptedDocs docs, Demand demand) {
    double share = Math.max(1.0, (double) docs.cost()) / points.maxDoc();
    double met = Math.min(demand.points(), demand.enough() / share);
    double pass = points.isGrid() ? PASS_GRID_POINT : PASS_TREE_POINT;
    double open = openNanos(points) + share * demand.pointNanos();
    // The leaves of a tree are larger, and its lines are not those of a map.
    double opened = Math.min(1, demand.opened() * (points.isGrid() ? 1 : 1.5));
    double walk = met * (pass + opened * open);
    double first = demand.summaries() ? met * (pass + open) : walk;
    if (!docs.isAll()) {
      first += met * TEST_POINT + docs.filterNanos(met);
    }
    return new Costs(
        met,
        byDocument(points, docs.cost(), demand),
        WALK + first,
        WALK + walk,
        WALK
            + walk * demand.unremembered()
            + Math.min(met * share, demand.memoItems()) * MEMO_ITEM);
  }

  private static double openNanos(LeafPoints points) {
    return points.isGrid() ? OPEN_GRID_POINT : OPEN_TREE_POINT;
  }

  static double byDocument(LeafPoints points, long hits, Demand demand) {
    // Documents that are far apart miss the processor's cache.
    double read = DENSE_DOC + SPARSE_DOC / (1 + 50.0 * (double) hits / points.maxDoc());
    return (double) hits * (read + demand.docNanos()) * (double) points.size() / points.docCount();
  }

  /** Returns the cost of opening buckets with so many points, and testing them. */
  static double ofReading(LeafPoints points, long read) {
    return (double) read * (TEST_POINT + openNanos(points));
  }
}
