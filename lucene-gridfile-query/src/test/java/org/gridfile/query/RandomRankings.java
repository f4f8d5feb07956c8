// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FloatField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.query.TestIndex.Layout;

/** An index of named places with values, and random rankings of it with their plain formulas. */
public final class RandomRankings implements AutoCloseable {
  private static final int DOCS = 16_000;

  /** A score from a document and its text's score, worked out without the code under test. */
  public interface Oracle {
    double score(int doc, double text);
  }

  public record Case(Query text, Ranking ranking, Oracle oracle) {}

  public final Random random;
  public final TestIndex index;
  private final List<double[][]> points = new ArrayList<>();
  private final List<Float> importance = new ArrayList<>();
  private final List<Long> visits = new ArrayList<>();

  public RandomRankings(Layout layout) throws IOException {
    random = layout.random();
    index = TestIndex.of(layout, this::fill, DOCS, () -> Places.onGlobe(random));
  }

  private void fill(Document document, double[][] places) {
    TestIndex.LAT_LON.add(document, places);
    points.add(places);
    StringBuilder name = new StringBuilder();
    for (int words = 1 + random.nextInt(4); words > 0; words--) {
      name.append(word()).append(' ');
    }
    document.add(new TextField("name", name.toString(), Field.Store.NO));
    importance.add((float) Math.pow(random.nextDouble(), 4));
    document.add(new FloatField("importance", importance.get(points.size() - 1), Field.Store.NO));
    Long count = random.nextBoolean() ? null : (long) Places.logUniform(random, 1, 1000) - 3;
    visits.add(count);
    if (count != null) {
      document.add(new NumericDocValuesField("visits", count));
    }
  }

  private String word() {
    return "w" + (int) Places.logUniform(random, 1, 300);
  }

  private Query term(int among) {
    return new TermQuery(new Term("name", "w" + (1 + random.nextInt(among))));
  }

  public Query text() {
    BooleanQuery.Builder bool = new BooleanQuery.Builder();
    return switch (random.nextInt(9)) {
      case 0 -> TestIndex.everything();
      case 1 -> new BoostQuery(new ConstantScoreQuery(term(2)), 0.3f);
      case 2 -> new PhraseQuery(2, "name", "w1", "w2");
      case 3 -> bool.add(term(2), Occur.MUST).add(term(300), Occur.SHOULD).build();
      case 4 -> bool.add(term(2), Occur.MUST).add(TestIndex.multipleOf(2), Occur.FILTER).build();
      case 5 -> new DisjunctionMaxQuery(List.of(term(2), term(9)), random.nextInt(3) / 4f);
      case 6 -> {
        for (int clauses = 2 + random.nextInt(8); clauses > 0; clauses--) {
          bool.add(new BoostQuery(term(30), 0.5f + random.nextInt(3)), Occur.SHOULD);
        }
        yield bool.build();
      }
      default -> term(4);
    };
  }

  public Case next() {
    Query text = text();
    Case built = new Case(text, Ranking.of(text), (doc, score) -> score);
    double[] origin = Places.onGlobe(random);
    int steps = 1 + random.nextInt(4);
    int decayAt = random.nextInt(steps);
    for (int step = 0; step < steps; step++) {
      int kind = step == decayAt ? 0 : random.nextInt(5);
      built =
          switch (kind) {
            case 0 -> decay(built, origin);
            case 1 -> decay(built, Places.onGlobe(random));
            case 2 ->
                then(
                    built,
                    Signal.longField("visits", 7),
                    doc -> visits.get(doc) == null ? 7.0 : (double) Math.max(0, visits.get(doc)));
            default ->
                then(built, Signal.floatField("importance", 0), doc -> 1.0 * importance.get(doc));
          };
    }
    return built;
  }

  private Case decay(Case built, double[] at) {
    double offset = random.nextBoolean() ? 0 : Places.logUniform(random, 1, 1e6);
    double scale = Places.logUniform(random, 10, 1e7);
    IntFunction<Double> x = doc -> Math.max(0, meters(doc, at) - offset) / scale;
    return switch (random.nextInt(4)) {
      case 0 ->
          then(
              built,
              Signal.exp(FIELD, at[0], at[1], offset, scale),
              doc -> Math.pow(0.5, x.apply(doc)));
      case 1 ->
          then(
              built,
              Signal.gauss(FIELD, at[0], at[1], offset, scale),
              doc -> Math.pow(0.5, x.apply(doc) * x.apply(doc)));
      case 2 ->
          then(
              built,
              Signal.linear(FIELD, at[0], at[1], offset, scale),
              doc -> Math.max(0, 1 - x.apply(doc) / 2));
      default ->
          then(
              built,
              Signal.reciprocal(FIELD, at[0], at[1], offset, scale),
              doc -> 1 / (1 + x.apply(doc)));
    };
  }

  private double meters(int doc, double[] origin) {
    return Arrays.stream(points.get(doc))
        .map(Places::stored)
        .mapToDouble(p -> SloppyMath.haversinMeters(origin[0], origin[1], p[0], p[1]))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private Case then(Case built, Signal signal, IntFunction<Double> value) {
    double weight = Places.logUniform(random, 0.05, 50);
    return random.nextBoolean()
        ? new Case(
            built.text,
            built.ranking.plus(signal.weight(weight)),
            (doc, text) -> built.oracle.score(doc, text) + weight * value.apply(doc))
        : new Case(
            built.text,
            built.ranking.times(signal),
            (doc, text) -> built.oracle.score(doc, text) * value.apply(doc));
  }

  /** Returns Lucene's distance feature query, alone or beside some text. */
  public Query feature() {
    double[] at = Places.onGlobe(random);
    Query feature =
        LatLonPoint.newDistanceFeatureQuery(
            FIELD, 1 + random.nextInt(3) * 4f, at[0], at[1], Places.logUniform(random, 10, 1e7));
    int kind = random.nextInt(5);
    return kind == 0
        ? feature
        : new BooleanQuery.Builder()
            .add(text(), List.of(Occur.MUST, Occur.MUST, Occur.SHOULD, Occur.FILTER).get(kind - 1))
            .add(feature, random.nextInt(4) == 0 ? Occur.MUST : Occur.SHOULD)
            .build();
  }

  /** Scores every hit of a query, and returns them best first. */
  public ScoreDoc[] all(Query query) throws IOException {
    return index.searcher.search(query, new TopScoreDocCollectorManager(DOCS, Integer.MAX_VALUE))
        .scoreDocs;
  }

  @Override
  public void close() throws IOException {
    index.close();
  }
}
