// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReaderContext;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cache.MaskKey;
import org.gridfile.query.internal.cache.MaskStore;
import org.gridfile.query.internal.cache.Masks;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.cost.Demand;
import org.gridfile.query.internal.segment.AcceptedDocs;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.SearchFilter;
import org.gridfile.query.internal.segment.Walk;

/**
 * Chooses for each segment the {@link Plan} that the {@link CostModel} finds cheapest. Threads may
 * share one.
 *
 * @param store where masks are kept
 * @param vouched whether the caller has said that the field's doc values are its points
 * @param forced for tests, the plan to take wherever it is possible; or null
 */
public record Planner(MaskStore store, boolean vouched, Plan forced) {
  /**
   * A plan and its walk.
   *
   * @param docs by difference, where the walk has all points, the documents to keep; or else null
   */
  public record Choice(Plan plan, Walk walk, Fallback fallback, AcceptedDocs docs) {
    Choice(Plan plan, Walk walk) {
      this(plan, walk, opened -> null, null);
    }
  }

  /** The way out for a search that stops early, if its filter rejects far more than expected. */
  @FunctionalInterface
  public interface Fallback {
    /** Returns a walk that starts the segment anew, after so many points; or null to go on. */
    Walk after(long openedPoints) throws IOException;
  }

  /** Returns a planner on the default store. */
  public static Planner of(boolean vouched) {
    return new Planner(MaskStore.getDefault(), vouched, null);
  }

  /** Returns a budget that borrows from the store. */
  public Budget budget(LongConsumer breaker) {
    return new Budget(breaker, store);
  }

  /** Returns a walk down the directory to the points of the reader's live documents. */
  public Walk walkLive(LeafPoints points, Budget budget) throws IOException {
    AcceptedDocs docs =
        new AcceptedDocs(points, null, points.reader.getLiveDocs(), SearchFilter.NONE, budget);
    MaskKey key = docs.isAll() ? null : docs.key();
    return Walk.byBucket(
        points, docs, key == null ? null : store.getOrAdmit(key, ownerOf(points, docs)));
  }

  /** Plans how to read the live points that pass a filter; or returns null if there are none. */
  public Choice plan(
      LeafReaderContext context,
      LeafPoints points,
      SearchFilter filter,
      Demand demand,
      Budget budget)
      throws IOException {
    points.checkCancelled();
    AcceptedDocs docs =
        new AcceptedDocs(points, context, points.reader.getLiveDocs(), filter, budget);
    return docs.isEmpty() ? null : new Segment(points, docs, demand, budget).choose(forced);
  }

  private static CacheHelper ownerOf(LeafPoints points, AcceptedDocs docs) {
    return MaskKey.ownerOf(points.reader, docs.liveDocs());
  }

  /** The choice for one segment. */
  private final class Segment {
    private final LeafPoints points;
    private final AcceptedDocs docs;
    private final Demand demand;
    private final Budget budget;
    private final CostModel costs;
    private final double byDocument;

    Segment(LeafPoints points, AcceptedDocs docs, Demand demand, Budget budget) {
      this.points = points;
      this.docs = docs;
      this.demand = demand;
      this.budget = budget;
      CostModel.Source source = docs.source();
      costs = new CostModel(source, demand);
      byDocument = costs.byDocument(source.hits());
    }

    Choice choose(Plan plan) throws IOException {
      if (plan == null) {
        return cheapest();
      }
      double anyGain = Double.POSITIVE_INFINITY;
      return switch (plan) {
        case BY_DOCUMENT -> canReadValues(anyGain) ? byDocument() : byBucket(null);
        case BY_BUCKET -> byBucket(null);
        case BY_MASK -> byBucket(admit(key(), demand.topic()));
        case BY_DIFFERENCE -> canSubtract(anyGain) ? byDifference(Plan.BY_MASK) : byBucket(null);
      };
    }

    private Choice cheapest() throws IOException {
      if (canReadValues(costs.byMemo() - byDocument)) {
        return byDocument();
      }
      MaskKey key = key();
      Masks masks = key == null ? null : store.get(key);
      Object topic = demand.topic();
      if (masks != null && (topic == null || masks.hasTopic(topic))) {
        return byBucket(masks);
      }
      double walk = masks == null ? costs.byBucket() : costs.byMask();
      double otherwise = Math.min(walk, byDocument);
      double byDifference =
          costs.byDifference(
              Math.max(points.reader.numDeletedDocs(), points.maxDoc() - docs.source().hits()));
      // A filter's own estimate may be far too high.
      boolean subtracts =
          key != null
              && canSubtract(otherwise - byDifference)
              && (!docs.hasFilter() || costs.byDifference(docs.countRejected()) < otherwise);
      boolean readsValues = subtracts || canReadValues(walk - byDocument);
      // Masks and memos are made once doing without them has cost as much as making them will.
      int uses = readsValues ? (int) (walk / (subtracts ? byDifference : byDocument)) : 0;
      Masks admitted =
          key != null && store.isUsedEnough(key, topic, Math.max(2, uses))
              ? admit(key, topic)
              : null;
      if (admitted != null) {
        return byBucket(admitted);
      } else if (readsValues) {
        return subtracts ? byDifference(null) : byDocument();
      }
      // The same deletions are sure to come again, and a walk makes their masks on its way.
      return byBucket(
          masks == null && !docs.hasFilter() && needsMasks() ? admit(key, null) : masks);
    }

    /** Returns whether doc values would gain some nanoseconds, and can stand in for the points. */
    private boolean canReadValues(double gain) throws IOException {
      return gain > 0
          && DocValuesScan.isPossible(points)
          && (vouched || DocValuesCheck.agree(points, gain));
    }

    /**
     * A document that failed while it was indexed is deleted, and its doc values may differ from
     * its points whatever the caller says. Under a filter only a grid with stored sums subtracts,
     * since any other segment would be read in full whenever the cache lacks its masks.
     */
    private boolean canSubtract(double gain) throws IOException {
      return demand.subtracts()
          && (docs.hasFilter() ? points.hasSums() : docs.liveDocs() != null)
          && canReadValues(gain)
          && (DocValuesCheck.isComplete(points) || DocValuesCheck.agree(points, gain));
    }

    private Choice byDocument() {
      return new Choice(Plan.BY_DOCUMENT, Walk.byDocument(points, docs));
    }

    private Choice byDifference(Plan planOfAll) throws IOException {
      AcceptedDocs all = new AcceptedDocs(points, null, null, SearchFilter.NONE, budget);
      Walk walk = new Segment(points, all, demand, budget).choose(planOfAll).walk;
      return walk.hasNodes()
          ? new Choice(Plan.BY_DIFFERENCE, walk, opened -> null, docs)
          : byDocument();
    }

    private Choice byBucket(Masks masks) {
      if (demand.enough() == Double.POSITIVE_INFINITY) {
        docs.expect(costs.points);
      }
      Walk walk = Walk.byBucket(points, docs, masks);
      return masks == null
          ? new Choice(Plan.BY_BUCKET, walk, this::fallback, null)
          : new Choice(Plan.BY_MASK, walk);
    }

    private Walk fallback(long opened) throws IOException {
      return forced == null && canReadValues(costs.overrun(opened)) ? byDocument().walk : null;
    }

    /** Returns whether masks would know anything of a node that its directory entry does not. */
    private boolean needsMasks() {
      return !docs.isAll() || (demand.needs() == Demand.Needs.KEYS && !points.hasSums());
    }

    /** Returns the key of the masks, or null if they may not be kept or would be of no use. */
    private MaskKey key() {
      boolean useful = needsMasks() || demand.topic() != null;
      return useful && store.maxBytes() > 0 ? docs.key() : null;
    }

    private Masks admit(MaskKey key, Object topic) {
      Masks masks = key == null ? null : store.admit(key, ownerOf(points, docs), costs.maskBytes());
      if (masks != null && topic != null) {
        masks.addTopic(topic);
      }
      return masks;
    }
  }
}
