// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;
import org.apache.lucene.search.Weight;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.hits.BaseScorer;
import org.gridfile.query.internal.hits.WrappingWeight;
import org.gridfile.query.internal.rank.Bound.Operator;

/** Scores each hit of a query by adding parts to its score, or multiplying it by them, in order. */
public final class FormulaQuery extends Query {
  /** The part has no text in it, and the operator is a sum or a product. */
  public record Step(Operator operator, Bound part, String description) {}

  final Query in;
  private final List<Step> steps;

  public FormulaQuery(Query in, List<Step> steps) {
    this.in = in;
    this.steps = List.copyOf(steps);
  }

  /** Returns the formula around the wrapped query's score. */
  Bound bound(Bound text, float boost) {
    Bound result = text;
    for (Step step : steps) {
      result = step.operator.of(result, step.part);
    }
    return Operator.SCORE.of(result.times(boost));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // identity says "unchanged"
  public Query rewrite(IndexSearcher searcher) throws IOException {
    Query rewritten = in.rewrite(searcher);
    return rewritten == in ? this : new FormulaQuery(rewritten, steps);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
      throws IOException {
    if (!mode.needsScores()) {
      return searcher.createWeight(in, mode, 1);
    }
    Formula formula = new Formula(bound(new Bound.Text(in, 1), boost));
    return new WrappingWeight(this, searcher.createWeight(in, ScoreMode.COMPLETE, 1)) {
      @Override
      protected Scorer wrap(LeafReaderContext leaf, Scorer scorer) throws IOException {
        return new FormulaScorer(this, scorer, new Evaluator(formula, leaf.reader()));
      }

      @Override
      protected boolean keepsScores() {
        return false;
      }

      @Override
      public Explanation explain(LeafReaderContext leaf, int doc) throws IOException {
        Explanation text = in.explain(leaf, doc);
        if (!text.isMatch()) {
          return text;
        }
        List<Explanation> details = new ArrayList<>(List.of(text));
        for (Step step : steps) {
          float part = new Evaluator(new Formula(step.part), leaf.reader()).score(doc, 0);
          details.add(Explanation.match(part, step.description));
        }
        float score =
            new Evaluator(formula, leaf.reader()).score(doc, text.getValue().floatValue());
        return Explanation.match(score, "boost of " + boost + " times, in order:", details);
      }
    };
  }

  /** Works out a formula exactly, for one segment's documents in order. */
  private static final class Evaluator {
    private final Formula formula;
    private final Formula.Inputs inputs;
    private final LatLonMetric[] metrics;
    private final SortedNumericDocValues[] points;
    private final SortedNumericDocValues[] values;

    Evaluator(Formula formula, LeafReader reader) throws IOException {
      this.formula = formula;
      inputs = new Formula.Inputs(formula);
      metrics = formula.distances.stream().map(Bound.Distance::metric).toArray(LatLonMetric[]::new);
      points = new SortedNumericDocValues[metrics.length];
      for (int i = 0; i < points.length; i++) {
        points[i] = DocValues.getSortedNumeric(reader, formula.distances.get(i).field());
      }
      values = new SortedNumericDocValues[formula.values.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = DocValues.getSortedNumeric(reader, formula.values.get(i).field());
      }
    }

    float score(int doc, float text) throws IOException {
      Arrays.fill(inputs.texts, text);
      for (int i = 0; i < points.length; i++) {
        inputs.distances[i] = formula.distances.get(i).curve().applyAsDouble(meters(i, doc));
      }
      for (int i = 0; i < values.length; i++) {
        Bound.Value value = formula.values.get(i);
        inputs.values[i] = value.missing();
        if (values[i].advanceExact(doc)) {
          double number = value.decoder().applyAsDouble(values[i].nextValue());
          inputs.values[i] = value.most().applyAsDouble(number, number);
        }
      }
      float score = formula.score(inputs);
      if (Float.isNaN(score)) {
        throw new IllegalArgumentException(
            "a document scores NaN, from the values " + Arrays.toString(inputs.values));
      }
      return score;
    }

    private double meters(int index, int doc) throws IOException {
      if (!points[index].advanceExact(doc)) {
        return Double.POSITIVE_INFINITY;
      }
      double least = Double.POSITIVE_INFINITY;
      for (int left = points[index].docValueCount(); left > 0; left--) {
        long point = points[index].nextValue();
        int longitude = (int) point;
        least = Math.min(least, metrics[index].sortKey(point >> Integer.SIZE, longitude));
      }
      return metrics[index].distance(least);
    }
  }

  private static final class FormulaScorer extends BaseScorer {
    private final Scorer in;
    private final Evaluator evaluator;

    FormulaScorer(Weight weight, Scorer in, Evaluator evaluator) {
      super(weight);
      this.in = in;
      this.evaluator = evaluator;
    }

    @Override
    public float score() throws IOException {
      return evaluator.score(in.docID(), in.score());
    }

    @Override
    public int docID() {
      return in.docID();
    }

    @Override
    public DocIdSetIterator iterator() {
      return in.iterator();
    }

    @Override
    public TwoPhaseIterator twoPhaseIterator() {
      return in.twoPhaseIterator();
    }

    @Override
    public float getMaxScore(int upTo) {
      return Float.POSITIVE_INFINITY;
    }
  }

  @Override
  public void visit(QueryVisitor visitor) {
    in.visit(visitor.getSubVisitor(Occur.MUST, this));
  }

  @Override
  public String toString(String field) {
    StringBuilder text = new StringBuilder("rank(").append(in.toString(field));
    steps.forEach(step -> text.append(", ").append(step.description));
    return text.append(')').toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FormulaQuery that && in.equals(that.in) && steps.equals(that.steps);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), in, steps);
  }
}
