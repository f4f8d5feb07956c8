// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.gridfile.query.TestIndex.FIELD;
import static org.gridfile.query.TestIndex.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.gridfile.query.TestIndex.Layout;
import org.gridfile.query.host.TopHits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Rankings that skip, against scoring every hit. */
class RankingTest {
  @Test
  void scoresAndExplanationsFollowTheFormula() throws IOException {
    try (RandomRankings cases = new RandomRankings(Layout.SEVERAL_POINTS_A_DOC)) {
      for (int i = 0; i < 15; i++) {
        RandomRankings.Case next = cases.next();
        Map<Integer, Float> texts = new HashMap<>();
        Arrays.stream(cases.all(next.text())).forEach(hit -> texts.put(hit.doc, hit.score));
        Query query = next.ranking().toQuery();
        ScoreDoc[] hits = cases.all(query);
        assertEquals(texts.size(), hits.length);
        assertEquals(hits.length, cases.index.searcher.count(query));
        for (ScoreDoc hit : hits) {
          double expected = next.oracle().score(hit.doc, texts.get(hit.doc));
          assertEquals(expected, hit.score, 1e-6 * expected + 1e-37, query::toString);
        }
        float explained = cases.index.searcher.explain(query, hits[0].doc).getValue().floatValue();
        assertEquals(hits[0].score, explained, 1e-6 * explained);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_AND_TREES", "SEVERAL_POINTS_A_DOC"})
  void topHitsAreThoseOfScoringEveryHit(Layout layout) throws IOException {
    try (RandomRankings cases = new RandomRankings(layout)) {
      for (int i = 0; i < 40; i++) {
        Ranking ranking = cases.next().ranking();
        Query query = ranking.toQuery();
        int n = 1 + cases.random.nextInt(cases.random.nextInt(6) == 0 ? 500 : 20);
        assertEquals(
            describe(cases.all(query), 0, n),
            describe(ranking.search(searcher(cases), n).scoreDocs, 0, n),
            query::toString);
        Query filtered =
            new BooleanQuery.Builder()
                .add(new BoostQuery(query, 3), Occur.MUST)
                .add(TestIndex.multipleOf(7), i % 2 == 0 ? Occur.FILTER : Occur.MUST_NOT)
                .build();
        Query searched = i % 3 == 0 ? filtered : query;
        assertSamePages(cases, searched, i % 4 == 0 ? GridQueries.rewrite(searched) : searched, n);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRIDS_WITH_DELETIONS", "TREES_WITH_SEVERAL_POINTS"})
  void rewrittenDistanceFeatureHasLucenesHitsAndScores(Layout layout) throws IOException {
    try (RandomRankings cases = new RandomRankings(layout)) {
      for (int i = 0; i < 40; i++) {
        Query stock = cases.feature();
        Query ours = i % 2 == 0 ? GridQueries.rewrite(stock) : GridQueries.withDocValues(stock);
        assertNotEquals(stock, ours);
        assertSame(ours, GridQueries.rewrite(ours));
        assertSamePages(cases, stock, ours, 1 + cases.random.nextInt(20));
      }
    }
  }

  @Test
  void hostsGoalKeepsTheTotalAndTiesForAnotherKey() throws IOException {
    List<TopHits.Progress> progress = Collections.synchronizedList(new ArrayList<>());
    Sort sort = new Sort(SortField.FIELD_SCORE, new SortField(null, SortField.Type.DOC, true));
    try (RandomRankings cases = new RandomRankings(Layout.GRIDS_WITH_DELETIONS)) {
      for (int i = 0; i < 40; i++) {
        Query query = i % 3 == 0 ? cases.feature() : cases.next().ranking().toQuery();
        ScoreDoc[] all = cases.all(query);
        Arrays.sort(
            all,
            Comparator.comparingDouble((ScoreDoc hit) -> -hit.score).thenComparing(h -> -h.doc));
        int from = Math.min(all.length - 1, cases.random.nextInt(2) * cases.random.nextInt(40));
        int countUpTo = List.of(0, 700, 5000, Integer.MAX_VALUE).get(cases.random.nextInt(4));
        ScoreDoc last = from == 0 ? null : all[from - 1];
        float below = last == null ? Float.POSITIVE_INFINITY : last.score;
        Query[] whole = {null};
        whole[0] =
            new TopHits(10, countUpTo, below, false, false)
                .skipping(query, (q, boost) -> null, () -> whole[0], progress::add);
        Query ours = whole[0];
        FieldDoc after =
            last == null ? null : new FieldDoc(last.doc, below, new Object[] {below, last.doc});
        // Like a host that tracks the maximum score, this collector sets no minimum.
        TopDocs top =
            searcher(cases)
                .search(ours, new TopFieldCollectorManager(sort, 10, after, Integer.MAX_VALUE));
        for (ScoreDoc hit : top.scoreDocs) {
          hit.score = (Float) ((FieldDoc) hit).fields[0];
        }
        assertEquals(describe(all, from, 10), describe(top.scoreDocs, 0, 10), query::toString);
        long total = Searches.total(top);
        assertEquals(Math.min(all.length, countUpTo + 1L), Math.min(total, countUpTo + 1L));
      }
    }
    assertTrue(Collections.frequency(progress, TopHits.Progress.SKIPPED) > 10, progress::toString);
  }

  @Test
  void fewOfTheHitsAreScored() throws IOException {
    try (RandomRankings cases = new RandomRankings(Layout.ONE_GRID)) {
      Query feature = LatLonPoint.newDistanceFeatureQuery(FIELD, 1, 20, 30, 50_000);
      Ranking word = Ranking.of(new TermQuery(new Term("name", "w1")));
      Ranking withValue =
          word.plus(Signal.floatField("importance", 0).weight(12))
              .plus(Signal.exp(FIELD, 20, 30, 4_000, 16_000).weight(18));
      for (Query query :
          List.of(
              GridQueries.rewrite(feature),
              word.times(Signal.gauss(FIELD, 20, 30, 1_000, 10_000)).toQuery(),
              withValue.toQuery())) {
        TopDocs top = cases.index.searcher.search(query, new TopScoreDocCollectorManager(10, 10));
        long scored = Searches.total(top);
        int hits = cases.index.searcher.count(query);
        assertTrue(scored < hits / 5, scored + " of " + hits + " for " + query);
      }
    }
  }

  @Test
  void equalRankingsMakeEqualQueries() {
    DoubleFunction<Query> make =
        scale ->
            Ranking.of(TestIndex.multipleOf(2))
                .times(Signal.exp(FIELD, 1, 2, 0, scale))
                .plus(Signal.doubleField("rating", 1).weight(2))
                .toQuery();
    assertEquals(make.apply(5), make.apply(5));
    assertEquals(make.apply(5).hashCode(), make.apply(5).hashCode());
    assertNotEquals(make.apply(5), make.apply(6));
  }

  @Test
  void badArgumentsAreNamed() {
    assertRefused("latitude", () -> Signal.exp(FIELD, 91, 0, 0, 1));
    assertRefused("offset is -1", () -> Signal.gauss(FIELD, 0, 0, -1, 1));
    assertRefused("scale is 0", () -> Signal.linear(FIELD, 0, 0, 0, 0));
    assertRefused("missing is NaN", () -> Signal.floatField("f", Double.NaN));
    assertRefused("weight is -2", () -> Signal.longField("f", 0).weight(-2));
    assertRefused("n is 0", () -> Ranking.of(TestIndex.everything()).search(null, 0));
  }

  private static IndexSearcher searcher(RandomRankings cases) {
    return cases.random.nextInt(4) == 0
        ? Searches.sliced(cases.index.reader)
        : cases.index.searcher;
  }

  private static void assertSamePages(RandomRankings cases, Query plain, Query ours, int n)
      throws IOException {
    ScoreDoc[] all = cases.all(plain);
    int threshold = cases.random.nextBoolean() ? 1 : 1000;
    for (int from = 0; from < Math.min(all.length, 3 * n); from += n) {
      ScoreDoc after = from == 0 ? null : all[from - 1];
      TopDocs page =
          searcher(cases).search(ours, new TopScoreDocCollectorManager(n, after, threshold));
      assertEquals(describe(all, from, n), describe(page.scoreDocs, 0, n), plain::toString);
    }
  }

  private static List<String> describe(ScoreDoc[] hits, int from, int n) {
    return Arrays.stream(hits).skip(from).limit(n).map(hit -> hit.doc + ":" + hit.score).toList();
  }
}
