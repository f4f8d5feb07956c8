// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.FixedBitSet;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.cost.SkippingBudget;
import org.gridfile.query.internal.nearest.CompetitiveDocs;

/**
 * Tells which of one segment's documents may reach a floor. It finds a {@link Cut} for each window
 * of the text's bounds. If distance alone decides, it skips to the near documents, as the distance
 * sort does. Otherwise it tests each document's doc values, without trigonometry.
 */
final class Sieve {
  private final LeafReader reader;
  private final FieldInfo field;
  private final long hits;
  private final Formula formula;
  private final LatLonMetric metric;
  private final boolean nearWithoutPoint;
  private final CutFinder finder;
  private final TextBounds texts;
  private final SortedNumericDocValues points;
  private final SortedNumericDocValues[] values;
  private final SkippingBudget budget = new SkippingBudget();

  /** The cut of this window. */
  private Cut cut = Cut.OPEN;

  private float floor;

  // The last cut that was neither open nor closed, and what testing a document against it takes.
  private Cut partial;
  private List<Box> reach;
  private final double[] highestOrdinary;

  /** Whether a tighter cut may exist, and the step from which it is worth looking for. */
  private boolean isStale;

  private long nextCut;

  private CompetitiveDocs near;

  /** The steps that were taken because a cut reached beyond the near documents. */
  private long uncoveredSteps;

  /** Whether the documents that score as near ones without being so are known. */
  private boolean knowsPointless;

  private boolean soughtPointless;
  private FixedBitSet pointless;
  private int nextPointless = DocIdSetIterator.NO_MORE_DOCS;

  /** Returns null if the segment lacks what the bounds need. */
  static Sieve of(Formula formula, List<Weight> textWeights, LeafReaderContext leaf, long hits)
      throws IOException {
    LeafReader reader = leaf.reader();
    FieldInfo field = reader.getFieldInfos().fieldInfo(formula.distances.get(0).field());
    if (field == null || field.getDocValuesType() != DocValuesType.SORTED_NUMERIC) {
      return null;
    }
    List<SegmentFacts.Range> ranges = new ArrayList<>();
    boolean known = true;
    for (Bound.Value value : formula.values) {
      FieldInfo info = reader.getFieldInfos().fieldInfo(value.field());
      SegmentFacts.Range range = info == null ? null : SegmentFacts.range(reader, info, hits);
      known &= info == null || range != null;
      ranges.add(range);
    }
    return known
        ? new Sieve(formula, textWeights, leaf, hits, field, new CutFinder(formula, ranges))
        : null;
  }

  private Sieve(
      Formula formula,
      List<Weight> textWeights,
      LeafReaderContext leaf,
      long hits,
      FieldInfo field,
      CutFinder finder)
      throws IOException {
    this.formula = formula;
    this.hits = hits;
    this.field = field;
    this.finder = finder;
    reader = leaf.reader();
    Bound.Distance first = formula.distances.get(0);
    metric = first.metric();
    nearWithoutPoint =
        formula.distances.stream().anyMatch(d -> d.hasOriginOf(first) && d.nearWithoutPoint());
    PointValues indexed = reader.getPointValues(field.name);
    knowsPointless =
        !nearWithoutPoint || (indexed != null && indexed.getDocCount() == reader.maxDoc());
    texts = new TextBounds(formula, textWeights, leaf, hits, finder.texts());
    points = DocValues.getSortedNumeric(reader, field.name);
    values = new SortedNumericDocValues[formula.values.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = DocValues.getSortedNumeric(reader, formula.values.get(i).field());
    }
    highestOrdinary = new double[values.length];
    budget.density = RankingCosts.STEPS_PER_HIT * (double) hits / reader.maxDoc();
  }

  /**
   * Returns this document if it may reach a floor, and otherwise a later one that is the first that
   * might. Documents must come in order, and the floor must not fall.
   */
  int next(int doc, float newFloor) throws IOException {
    budget.steps += RankingCosts.STEPS_PER_HIT;
    boolean isNewText = doc > texts.windowEnd() && texts.moveTo(doc);
    isStale |= isNewText || newFloor != floor;
    floor = newFloor;
    if (isNewText || (isStale && budget.steps >= nextCut)) {
      choose();
    }
    if (cut.isOpen()) {
      return doc;
    } else if (cut.isClosed()) {
      return texts.windowEnd() + 1;
    }
    int candidate = cut.isByDistanceAlone() ? nextNear(doc) : doc;
    if (candidate > doc) {
      return Math.min(candidate, texts.windowEnd() + 1);
    }
    return isNear(doc) || (!cut.isByDistanceAlone() && isOutstanding(doc)) ? doc : doc + 1;
  }

  private void choose() {
    boolean isDue = budget.steps >= nextCut;
    if (finder.holds(Cut.CLOSED, floor)) {
      cut = Cut.CLOSED;
    } else if (!isDue && partial != null && finder.holds(partial, floor)) {
      cut = partial;
    } else {
      cut = finder.find(floor);
      isStale = false;
      nextCut = budget.steps + RankingCosts.STEPS_BETWEEN_CUTS;
      if (!cut.isOpen() && !cut.equals(partial)) {
        partial = cut;
        reach = metric.reach(metric.sortKeyAbove(cut.meters()));
        Arrays.setAll(highestOrdinary, i -> finder.highestOrdinary(i, cut.share()));
      }
    }
  }

  private int nextNear(int doc) throws IOException {
    if (!knowsPointless && !findPointless()) {
      return doc;
    }
    if (near != null && !near.covers(cut.meters())) {
      uncoveredSteps += RankingCosts.STEPS_PER_HIT;
      if (uncoveredSteps < near.points() + RankingCosts.STEPS_BETWEEN_CUTS) {
        return doc;
      }
      near = null;
    }
    if (near == null) {
      near = new CompetitiveDocs(reader, field.name, metric, () -> cut.meters(), budget);
      uncoveredSteps = 0;
    }
    if (nextPointless < doc) {
      nextPointless = pointless.nextSetBit(doc);
    }
    return Math.min(near.advance(doc), nextPointless);
  }

  private boolean findPointless() throws IOException {
    if (!soughtPointless) {
      soughtPointless = true;
      pointless = SegmentFacts.withoutPoint(reader, field, hits);
      knowsPointless = pointless != null;
      nextPointless = -1;
    }
    return knowsPointless;
  }

  private boolean isNear(int doc) throws IOException {
    if (!points.advanceExact(doc)) {
      return nearWithoutPoint;
    }
    for (int left = points.docValueCount(); left > 0; left--) {
      long point = points.nextValue();
      int longitude = (int) point;
      for (int i = 0; i < reach.size(); i++) {
        if (reach.get(i).contains(point >> Integer.SIZE, longitude)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isOutstanding(int doc) throws IOException {
    for (int i = 0; i < values.length; i++) {
      if (values[i].advanceExact(doc)) {
        double value = formula.values.get(i).decoder().applyAsDouble(values[i].nextValue());
        if (!(value <= highestOrdinary[i])) {
          return true;
        }
      }
    }
    return false;
  }
}
