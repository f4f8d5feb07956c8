// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.segment.AcceptedDocs;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.MaskKey;
import org.gridfile.query.internal.segment.MaskStore;
import org.gridfile.query.internal.segment.Masks;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.Plan;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.segment.Walk;

/**
 * Chooses for each segment the cheapest {@link Plan}. Threads may share one.
 *
 * @param store where masks are kept
 * @param vouched whether the caller has said that the field's doc values are its points
 * @param forced the plan to take wherever it is possible; or null, to choose by cost
 */
public record Planner(MaskStore store, boolean vouched, Plan forced) {
  /** Returns a planner on the default store. */
  public static Planner of(boolean vouched) {
    return new Planner(MaskStore.getDefault(), vouched, null);
  }

  /** Returns a walk that counts the points of some live documents, null for all, in some areas. */
  public Walk plan(LeafPoints points, Bits liveDocs, List<? extends Area> areas)
      throws IOException {
    if (liveDocs == null) {
      return new Walk(points);
    }
    AcceptedDocs docs = new AcceptedDocs(points, null, liveDocs, SearchFilter.NONE);
    // Other bits than the reader's own would not come again.
    CacheHelper owner = MaskKey.ownerOf(points.reader, liveDocs);
    Masks masks = null;
    if (owner != null && liveDocs == points.reader.getLiveDocs() && masksPay(points, areas)) {
      MaskKey key = MaskKey.ofDeletions(owner, points, liveDocs);
      masks = store.admit(key, owner, 0);
    }
    return new Walk(points, docs, masks, false);
  }

  /** A few points are tested sooner than their masks are found. */
  private boolean masksPay(LeafPoints points, List<? extends Area> areas) {
    if (forced != null) {
      return forced != Plan.BY_BUCKET;
    }
    double share = 0;
    for (Area area : areas) {
      share +=
          area.bounds().intersects(points.bounds())
              ? Node.overlap(points.bounds(), area.bounds())
              : 0;
    }
    // Real points cluster, so that an area has many times its even share.
    return share * (double) points.size() >= 2;
  }

  /** Returns a walk of the live points that pass a filter, or null if there plainly are none. */
  public Walk plan(LeafReaderContext context, LeafPoints points, SearchFilter filter, Demand demand)
      throws IOException {
    points.checkCancelled();
    AcceptedDocs docs = new AcceptedDocs(points, context, points.reader.getLiveDocs(), filter);
    if (docs.isEmpty()) {
      return null;
    }
    PlanChoice choice = new PlanChoice(this, points, docs, demand);
    return forced == null ? choice.cheapest() : choice.forced(forced);
  }

  /**
   * Returns a walk by document in place of one by bucket that has turned out dearer than that, or
   * null to go on. A filter may accept few points where a search expected many.
   */
  public Walk replan(LeafReaderContext context, Walk walk, SearchFilter filter, Demand demand)
      throws IOException {
    if (forced != null || walk.plan() != Plan.BY_BUCKET || walk.filterCost() < 0) {
      return null;
    }
    LeafPoints points = walk.points();
    double spent = Costs.ofReading(points, walk.pointsRead());
    double expected = demand.enough() * points.maxDoc() / Math.max(1.0, (double) walk.filterCost());
    // So early, because a search that has gone wrong mostly goes on to read the whole segment.
    if (walk.pointsRead() < 4 * expected
        || 32 * spent < Costs.byDocument(points, walk.filterCost(), demand)
        || !canReadDocValues(points, (long) spent / 2)) {
      return null;
    }
    Bits liveDocs = points.reader.getLiveDocs();
    return new Walk(points, new AcceptedDocs(points, context, liveDocs, filter), null, true);
  }

  /**
   * Returns whether doc values can stand in for the points. Unless the caller has said so, the two
   * are compared, once for each segment, when what searches have lost for want of that would pay.
   */
  boolean canReadDocValues(LeafPoints points, long lostNanos) throws IOException {
    boolean possible = DocValuesScan.isPossible(points);
    if (!possible || vouched) {
      return possible;
    }
    CacheHelper owner = points.reader.getCoreCacheHelper();
    MaskKey key =
        owner == null
            ? null
            : MaskKey.ofDeletions(owner, points, null).reading(points.reader, null, 0);
    Masks masks = key == null ? null : store.admit(key, owner, 0);
    if (masks == null) {
      return false;
    }
    if (masks.docValuesAgree == null
        && masks.rent.addAndGet(lostNanos) > points.size() * DocValuesCheck.COST) {
      masks.docValuesAgree = DocValuesCheck.agree(points);
    }
    return Boolean.TRUE.equals(masks.docValuesAgree);
  }
}
