// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.gridfile.query.internal.area.Metric;
import org.gridfile.query.internal.cost.SkippingBudget;
import org.gridfile.query.internal.segment.LeafPoints;

/**
 * The documents of one segment that a sort or a ranking must look at. It starts with all, and
 * narrows to those that may have a point within a limit, as that falls.
 */
public final class CompetitiveDocs extends DocIdSetIterator {
  /** The longest run of documents that it reports, so that it gets a chance to narrow. */
  private static final int RUN = 4096;

  private final LeafReader reader;
  private final String field;
  private final Metric metric;
  private final DoubleSupplier limit;
  private final SkippingBudget budget;
  private final int maxDoc;
  private LeafPoints points;
  private DocIdSetIterator candidates;
  private long candidatePoints = Long.MAX_VALUE;
  private double candidatesLimit = Double.POSITIVE_INFINITY;
  private int doc = -1;
  private boolean skips = true;

  // The doc ID and the steps at which the candidates last changed.
  private int startDoc;
  private long startSteps;

  /** The limit is the distance beyond which no document is wanted; it may be infinite. */
  public CompetitiveDocs(
      LeafReader reader, String field, Metric metric, DoubleSupplier limit, SkippingBudget budget) {
    this.reader = reader;
    this.field = field;
    this.metric = metric;
    this.limit = limit;
    this.budget = budget;
    maxDoc = reader.maxDoc();
    startSteps = budget.steps;
    if (budget.lastSucceeded()) {
      budget.nextAttempt = budget.steps;
    }
  }

  /** Says whether the iterator skips, as it does at first. If not, it has all documents. */
  void setSkips(boolean skips) {
    this.skips = skips;
  }

  /**
   * Returns whether a document surely has no point within the limit. Documents must come in order,
   * and the iterator must not have skipped yet.
   */
  boolean isBeyond(int target) throws IOException {
    if (budget.steps >= budget.nextAttempt) {
      tryToNarrow(target);
    }
    return candidates != null && firstFrom(target) > target && covers(limit.getAsDouble());
  }

  /** Returns whether it still has every document with a point within a distance. */
  public boolean covers(double distance) {
    return distance <= candidatesLimit;
  }

  /** Estimates the points that it read when it last narrowed. */
  public long points() {
    return candidatePoints;
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    if (doc < 0) {
      startDoc = target;
    }
    if (budget.steps >= budget.nextAttempt && target < maxDoc) {
      tryToNarrow(target);
    }
    if (candidates == null || !skips) {
      doc = target < maxDoc ? target : NO_MORE_DOCS;
    } else {
      // Moving a scorer far on costs more than comparing a document.
      budget.steps += 3;
      doc = firstFrom(target);
    }
    return doc;
  }

  private int firstFrom(int target) throws IOException {
    return candidates.docID() < target ? candidates.advance(target) : candidates.docID();
  }

  /** Narrows the candidates, if the steps that it saves are worth it. */
  private void tryToNarrow(int target) throws IOException {
    long steps = budget.steps - startSteps;
    double stepsPerDoc =
        steps < 16 ? budget.density : (double) steps / Math.max(1, target - startDoc);
    if (candidates == null) {
      budget.density = stepsPerDoc;
    }
    long affordable =
        Math.min(
            budget.affordablePoints(stepsPerDoc * (maxDoc - target), stepsPerDoc),
            candidatePoints / 3);
    boolean isDue = affordable > 0 && (skips || budget.mayAttemptWhileCounting());
    double distance = isDue ? limit.getAsDouble() : Double.POSITIVE_INFINITY;
    // The distance is infinite if the worst hit has no point.
    if (!(distance < 0.7 * candidatesLimit) || !hasPoints()) {
      budget.postpone();
      return;
    }
    ReachedBuckets reach =
        ReachedBuckets.find(points, metric, metric.sortKeyAbove(distance), affordable, false);
    if (reach != null) {
      candidates = reach.docs();
      candidatePoints = reach.points();
      candidatesLimit = distance;
      startDoc = target;
      startSteps = budget.steps;
    }
    budget.attempted(reach != null || candidates != null);
  }

  private boolean hasPoints() throws IOException {
    PointValues values = points == null ? reader.getPointValues(field) : null;
    if (values != null && LeafPoints.isOfType(values, metric.type())) {
      points = LeafPoints.of(reader, field, metric.type(), null);
    }
    return points != null;
  }

  @Override
  public long cost() {
    return maxDoc;
  }

  /** Lets Lucene 10 leave this iterator out of a window in which it skips nothing. */
  @SuppressWarnings({"MissingOverride", "EffectivelyPrivate"}) // Lucene 9 has no such method
  public int docIDRunEnd() {
    return candidates == null || !skips ? doc + Math.min(RUN, maxDoc - doc) : doc + 1;
  }
}
