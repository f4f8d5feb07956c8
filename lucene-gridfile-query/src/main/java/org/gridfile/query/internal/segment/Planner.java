// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.Bits;

/**
 * Chooses for each segment the cheapest {@link Plan}. Threads may share one.
 *
 * @param store where masks are kept
 * @param vouched whether the caller has said that the field's doc values are its points
 * @param forced the plan to take wherever it is possible; or null, to choose by cost
 */
public record Planner(MaskStore store, boolean vouched, Plan forced) {
  // Nanoseconds, as measured on the race's index in use. Only their ratios matter.
  private static final double WALK = 2000;
  private static final double PASS_POINT = 0.1;
  private static final double OPEN_GRID_POINT = 0.5;
  private static final double OPEN_TREE_POINT = 7;
  private static final double TEST_POINT = 1.3;
  private static final double DENSE_DOC = 3.5;
  private static final double SPARSE_DOC = 15;

  /** The most that a point adds to masks, with a bucket's sums. */
  private static final double MASK_BYTES_PER_POINT = 0.6;

  /** Returns a planner on the default store. */
  public static Planner of(boolean vouched) {
    return new Planner(MaskStore.getDefault(), vouched, null);
  }

  /** Returns a walk of the points of some live documents, null for all, that counts by masks. */
  public Walk plan(LeafPoints points, Bits liveDocs) throws IOException {
    if (liveDocs == null) {
      return new Walk(points);
    }
    AcceptedDocs docs = new AcceptedDocs(points, null, liveDocs, SearchFilter.NONE);
    // Other bits than the reader's own would not come again.
    CacheHelper owner = MaskKey.ownerOf(points.reader, liveDocs);
    Masks masks = null;
    if (owner != null && liveDocs == points.reader.getLiveDocs() && forced != Plan.BY_BUCKET) {
      MaskKey key = MaskKey.ofDeletions(owner, points, liveDocs);
      masks = store.admit(key, owner, 0);
    }
    return new Walk(points, docs, masks, false);
  }

  /** Returns a walk of the live points that pass a filter, or null if there plainly are none. */
  public Walk plan(LeafReaderContext context, LeafPoints points, SearchFilter filter, Demand demand)
      throws IOException {
    points.checkCancelled();
    AcceptedDocs docs = new AcceptedDocs(points, context, points.reader.getLiveDocs(), filter);
    if (docs.isEmpty()) {
      return null;
    }
    double share = Math.max(1.0, (double) docs.cost()) / points.maxDoc();
    double met = Math.min(demand.points(), demand.enough() / share);
    double open =
        (points.isGrid() ? OPEN_GRID_POINT : OPEN_TREE_POINT) + share * demand.pointNanos();
    double byMask = WALK + met * (PASS_POINT + demand.opened() * open);
    double byBucket = demand.summaries() ? WALK + met * open : byMask;
    if (!docs.isAll()) {
      byBucket += met * TEST_POINT + docs.filterNanos(met);
    }
    double byDocument = byDocumentNanos(points, docs.cost(), demand);

    if (forced != null) {
      byDocument = forced == Plan.BY_DOCUMENT ? -1e15 : Double.POSITIVE_INFINITY;
    }

    if (byDocument < byMask && canReadDocValues(points, (long) (byMask - byDocument))) {
      return new Walk(points, docs, null, true);
    }
    boolean masksHelp = !docs.isAll() || demand.summaries();
    if (masksHelp && forced != Plan.BY_BUCKET) {
      // Rent or buy: a filter gets masks once its uses have cost as much as making them will.
      double once = vouched ? Math.min(byBucket, byDocument) : byBucket;
      int uses = forced != null || !docs.hasFilter() ? 1 : Math.max(2, (int) (byBucket / once));
      Masks masks = masks(context, points, docs, filter, uses, met);
      if (masks != null) {
        docs.shareWith(masks);
        return new Walk(points, docs.isAll() ? null : docs, masks, false);
      }
    }
    boolean readsDocValues =
        byDocument < byBucket && canReadDocValues(points, (long) (byBucket - byDocument));
    return new Walk(points, docs.isAll() ? null : docs, null, readsDocValues);
  }

  private static double byDocumentNanos(LeafPoints points, long hits, Demand demand) {
    // Documents that are far apart miss the processor's cache.
    double read = DENSE_DOC + SPARSE_DOC / (1 + 50.0 * (double) hits / points.maxDoc());
    return (double) hits * (read + demand.docNanos()) * (double) points.size() / points.docCount();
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
    double spent =
        (double) walk.pointsRead()
            * (TEST_POINT + (points.isGrid() ? OPEN_GRID_POINT : OPEN_TREE_POINT));
    double expected = demand.enough() * points.maxDoc() / Math.max(1.0, (double) walk.filterCost());
    // So early, because a search that has gone wrong mostly goes on to read the whole segment.
    if (walk.pointsRead() < 4 * expected
        || 32 * spent < byDocumentNanos(points, walk.filterCost(), demand)
        || !canReadDocValues(points, (long) spent / 2)) {
      return null;
    }
    Bits liveDocs = points.reader.getLiveDocs();
    return new Walk(points, new AcceptedDocs(points, context, liveDocs, filter), null, true);
  }

  /** Returns the masks of the accepted documents, if they may be kept and have had enough uses. */
  private Masks masks(
      LeafReaderContext context,
      LeafPoints points,
      AcceptedDocs docs,
      SearchFilter filter,
      int uses,
      double met) {
    CacheHelper owner = MaskKey.ownerOf(points.reader, docs.liveDocs());
    if (owner == null || store.maxBytes() == 0) {
      return null;
    }
    MaskKey key = MaskKey.ofDeletions(owner, points, docs.liveDocs());
    double bytes = met * MASK_BYTES_PER_POINT;
    if (docs.hasFilter()) {
      key =
          filter.isCacheable(context)
              ? key.reading(points.reader, filter.query, docs.cost())
              : null;
      bytes += points.maxDoc() / 8.0;
    }
    Masks masks = key == null ? null : store.get(key);
    if (masks == null && key != null && (uses == 1 || store.sight(key) >= uses)) {
      masks = store.admit(key, owner, (long) bytes);
    }
    return masks;
  }

  /**
   * Returns whether doc values can stand in for the points. Unless the caller has said so, the two
   * are compared, once for each segment, when what searches have lost for want of that would pay.
   */
  private boolean canReadDocValues(LeafPoints points, long lostNanos) throws IOException {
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
