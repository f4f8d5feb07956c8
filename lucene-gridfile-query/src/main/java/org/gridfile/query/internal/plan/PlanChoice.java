// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.gridfile.query.internal.segment.AcceptedDocs;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.MaskKey;
import org.gridfile.query.internal.segment.MaskStore;
import org.gridfile.query.internal.segment.Masks;
import org.gridfile.query.internal.segment.Plan;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.segment.Walk;

/** The choice of a plan for one search of one segment. */
final class PlanChoice {
  /** The most that a point adds to masks, with a bucket's sums. */
  private static final double MASK_BYTES_PER_POINT = 0.6;

  private final Planner planner;
  private final MaskStore store;
  private final LeafPoints points;
  private final AcceptedDocs docs;
  private final Demand demand;
  private final Object topic;
  private final Costs costs;

  PlanChoice(Planner planner, LeafPoints points, AcceptedDocs docs, Demand demand) {
    this.planner = planner;
    this.points = points;
    this.docs = docs;
    this.demand = demand;
    store = planner.store();
    topic = demand.topic();
    costs = Costs.of(points, docs, demand);
  }

  Walk cheapest() throws IOException {
    double best = topic != null ? costs.byMemo() : costs.byMask();
    if (paysToRead(costs.byDocument(), best)) {
      return byDocument();
    }
    MaskKey key = key();
    Masks masks = key == null ? null : store.get(key);
    if (masks != null && (topic == null || masks.hasTopic(topic))) {
      return walk(masks);
    }
    double walk = masks == null ? costs.byBucket() : costs.byMask();
    double byDifference = key != null && canSubtract() ? best + deletedNanos() : Double.MAX_VALUE;
    double byDocValues = Math.min(costs.byDocument(), byDifference);
    boolean readsDocValues = paysToRead(byDocValues, walk);
    // Rent or buy: masks and memos are made once doing without has cost as much as that will.
    int uses = readsDocValues ? Math.max(2, (int) (walk / byDocValues)) : 2;
    if (key != null && store.isUsedEnough(key, topic, uses)) {
      masks = admit(key, topic);
      readsDocValues &= masks == null;
    }
    if (readsDocValues) {
      return byDifference < costs.byDocument() ? byDifference(false) : byDocument();
    }
    // Deletions are sure to come again, and a walk makes their masks on its way.
    return walk(masks == null && key != null && !docs.hasFilter() ? admit(key, null) : masks);
  }

  /** Returns the walk of a plan if that is possible, and else one by bucket. */
  Walk forced(Plan plan) throws IOException {
    MaskKey key = key();
    return switch (plan) {
      case BY_DOCUMENT -> paysToRead(0, 1e15) ? byDocument() : walk(null);
      case BY_BUCKET -> walk(null);
      case BY_MASK -> walk(key == null ? null : admit(key, topic));
      case BY_DIFFERENCE -> canSubtract() && paysToRead(0, 1e15) ? byDifference(true) : walk(null);
    };
  }

  private boolean paysToRead(double docValuesNanos, double otherNanos) throws IOException {
    return docValuesNanos < otherNanos
        && planner.canReadDocValues(points, (long) (otherNanos - docValuesNanos));
  }

  private boolean canSubtract() throws IOException {
    // A document that failed while it was indexed is deleted, and may have its point but no value.
    return demand.subtracts()
        && !docs.hasFilter()
        && docs.liveDocs() != null
        && DocValuesScan.isPossible(points)
        && DocValues.getSortedNumeric(points.reader, points.field).cost() == points.docCount();
  }

  private double deletedNanos() {
    return Costs.byDocument(points, points.reader.numDeletedDocs(), demand)
        + points.maxDoc() / 50.0;
  }

  private Walk byDocument() {
    return new Walk(points, docs, null, true);
  }

  private Walk byDifference(boolean forced) throws IOException {
    AcceptedDocs all = new AcceptedDocs(points, null, null, SearchFilter.NONE);
    PlanChoice choice = new PlanChoice(planner, points, all, demand);
    Walk walk = forced ? choice.forced(Plan.BY_MASK) : choice.cheapest();
    return walk.plan() == Plan.BY_DOCUMENT ? byDocument() : walk.lessDeleted(docs.liveDocs());
  }

  /** With null masks, it is by bucket. */
  private Walk walk(Masks masks) {
    docs.shareWith(masks);
    if (demand.enough() == Double.POSITIVE_INFINITY) {
      docs.expect(costs.points());
    }
    Walk walk = new Walk(points, docs.isAll() ? null : docs, masks, false);
    return masks != null && masks.hasTopic(topic) ? walk.withMemos() : walk;
  }

  /** Returns the key of the masks, or null if they may not be kept or would be of no use. */
  private MaskKey key() {
    boolean useful = !docs.isAll() || demand.summaries() || topic != null;
    return useful && store.maxBytes() > 0 ? docs.key() : null;
  }

  private Masks admit(MaskKey key, Object newTopic) {
    double bytes =
        costs.points() * MASK_BYTES_PER_POINT + (docs.hasFilter() ? points.maxDoc() / 8.0 : 0);
    Masks masks = store.admit(key, MaskKey.ownerOf(points.reader, docs.liveDocs()), (long) bytes);
    if (masks != null && newTopic != null) {
      masks.addTopic(newTopic);
    }
    return masks;
  }
}
