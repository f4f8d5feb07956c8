// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.modules;

import static org.gridfile.tests.modules.Shops.PLACE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.ShapeField.QueryRelation;
import org.apache.lucene.facet.DrillDownQuery;
import org.apache.lucene.facet.DrillSideways;
import org.apache.lucene.facet.FacetsCollectorManager;
import org.apache.lucene.facet.sortedset.DefaultSortedSetDocValuesReaderState;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesFacetCounts;
import org.apache.lucene.facet.sortedset.SortedSetDocValuesReaderState;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.memory.MemoryIndex;
import org.apache.lucene.monitor.Monitor;
import org.apache.lucene.monitor.MonitorQuery;
import org.apache.lucene.monitor.MultiMatchingQueries;
import org.apache.lucene.monitor.QueryMatch;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.Collector;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.KnnFloatVectorQuery;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.grouping.FirstPassGroupingCollector;
import org.apache.lucene.search.grouping.GroupingSearch;
import org.apache.lucene.search.grouping.TermGroupSelector;
import org.apache.lucene.search.grouping.TopGroups;
import org.apache.lucene.search.highlight.Highlighter;
import org.apache.lucene.search.highlight.QueryScorer;
import org.apache.lucene.search.join.BitSetProducer;
import org.apache.lucene.search.join.QueryBitSetProducer;
import org.apache.lucene.search.join.ToChildBlockJoinQuery;
import org.apache.lucene.search.join.ToParentBlockJoinQuery;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridQueries;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Our codec and queries in Lucene's other modules, against Lucene's own codec and queries. */
class OtherModulesTest {
  private static final Analyzer ANALYZER = new StandardAnalyzer();
  private static final Query BAKERY = term("text", "bakery");
  private static final Polygon TRIANGLE =
      new Polygon(new double[] {41, 49, 42, 41}, new double[] {1, 4, 9, 1});
  private static final Query DISTANCE = LatLonPoint.newDistanceQuery(PLACE, 45, 5, 300_000);
  private static final List<Query> AREAS =
      List.of(
          LatLonPoint.newBoxQuery(PLACE, 42, 47, 2, 7),
          LatLonPoint.newBoxQuery(PLACE, -90, 90, -180, 180),
          LatLonPoint.newBoxQuery(PLACE, 41, 49, 8, 2),
          LatLonPoint.newPolygonQuery(PLACE, TRIANGLE),
          LatLonPoint.newGeometryQuery(PLACE, QueryRelation.DISJOINT, TRIANGLE),
          DISTANCE,
          new IndexOrDocValuesQuery(
              DISTANCE, LatLonDocValuesField.newSlowDistanceQuery(PLACE, 45, 5, 300_000)));

  private static Shops stock;
  private static Shops grid;

  /** What a module makes of an area. */
  private interface Use {
    List<?> answers(IndexSearcher searcher, Query area) throws Exception;
  }

  @BeforeAll
  static void index() throws IOException {
    stock = new Shops(Codec.getDefault());
    grid = new Shops(GridFileCodec.builder().bucketCapacity(16).build());
  }

  @AfterAll
  static void close() throws IOException {
    IOUtils.close(stock, grid);
  }

  private static void assertAsWithLucene(Use use) throws Exception {
    for (Query area : AREAS) {
      List<?> expected = use.answers(stock.searcher(), area);
      assertFalse(expected.isEmpty(), area::toString);
      for (Query ours : List.of(area, GridQueries.rewrite(area), GridQueries.withDocValues(area))) {
        assertEquals(expected, use.answers(grid.searcher(), ours), ours::toString);
      }
      assertEquals(expected, use.answers(stock.searcher(), GridQueries.withDocValues(area)));
    }
  }

  private static Query term(String field, String text) {
    return new TermQuery(new Term(field, text));
  }

  private static Query within(Query query, Query area) {
    return new BooleanQuery.Builder().add(query, Occur.MUST).add(area, Occur.FILTER).build();
  }

  private static List<String> hits(TopDocs top) {
    return Arrays.stream(top.scoreDocs).map(hit -> hit.doc + ": " + hit.score).toList();
  }

  @Test
  void classicHighlighterMarksTheTermBesideAnArea() throws Exception {
    assertAsWithLucene(
        (searcher, area) -> {
          Highlighter highlighter = new Highlighter(new QueryScorer(within(BAKERY, area), "text"));
          String fragment = highlighter.getBestFragment(ANALYZER, "text", "the old bakery");
          assertEquals("the old <B>bakery</B>", fragment);
          return List.of(fragment);
        });
  }

  @Test
  void unifiedHighlighterMarksTheSameWithAndWithoutMatches() throws Exception {
    for (boolean weightMatches : List.of(true, false)) {
      assertAsWithLucene(
          (searcher, area) -> {
            Query query = within(BAKERY, area);
            return List.of(
                UnifiedHighlighter.builder(searcher, ANALYZER)
                    .withWeightMatches(weightMatches)
                    .build()
                    .highlight("text", query, searcher.search(query, 5)));
          });
    }
  }

  @Test
  void weightsMatchAndExplainTheSameDocuments() throws Exception {
    assertAsWithLucene(
        (searcher, area) -> {
          List<String> answers = new ArrayList<>();
          for (Query query : List.of(area, within(BAKERY, area))) {
            Weight weight = searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE, 1);
            for (LeafReaderContext leaf : searcher.getLeafContexts()) {
              for (int doc = 0; doc < leaf.reader().maxDoc(); doc += 37) {
                // Whether a deleted document matches is left to each query.
                if (!leaf.reader().hasDeletions() || leaf.reader().getLiveDocs().get(doc)) {
                  answers.add(
                      fields(weight.matches(leaf, doc)) + weight.explain(leaf, doc).getValue());
                }
              }
            }
          }
          return answers;
        });
  }

  private static String fields(Matches matches) {
    return matches == null ? "no match " : "match in " + String.join(",", matches) + " ";
  }

  @Test
  void facetsAndDrillSidewaysCountTheSame() throws Exception {
    assertAsWithLucene(
        (searcher, area) -> {
          SortedSetDocValuesReaderState state =
              new DefaultSortedSetDocValuesReaderState(searcher.getIndexReader(), Shops.FACETS);
          List<Object> answers = new ArrayList<>();
          answers.add(
              new SortedSetDocValuesFacetCounts(
                      state, searcher.search(area, new FacetsCollectorManager()))
                  .getAllDims(10));
          DrillDownQuery asBase = new DrillDownQuery(Shops.FACETS, area);
          asBase.add("trade", "bakery");
          asBase.add("stars", "s3");
          DrillDownQuery asDimension = new DrillDownQuery(Shops.FACETS, BAKERY);
          asDimension.add("trade", area);
          asDimension.add("stars", "s3");
          for (DrillDownQuery query : List.of(asBase, asDimension)) {
            DrillSideways.DrillSidewaysResult result =
                new DrillSideways(searcher, Shops.FACETS, state).search(query, 10);
            answers.add(hits(result.hits));
            answers.add(result.facets.getTopChildren(10, "trade"));
            answers.add(result.facets.getTopChildren(10, "stars"));
          }
          return answers;
        });
  }

  @Test
  void groupsAndTheirNearestMembersAreTheSame() throws Exception {
    Sort nearest = new Sort(LatLonDocValuesField.newDistanceSort(PLACE, 45, 5));
    assertAsWithLucene(
        (searcher, area) -> {
          GroupingSearch grouping =
              new GroupingSearch("chain")
                  .setAllGroups(true)
                  .setAllGroupHeads(true)
                  .setGroupSort(nearest)
                  .setSortWithinGroup(nearest)
                  .setCachingInMB(1, true);
          TopGroups<BytesRef> top = grouping.search(searcher, area, 0, 10);
          Collection<BytesRef> all = grouping.getAllMatchingGroups();
          return List.of(
              top.totalHitCount,
              top.totalGroupedHitCount,
              all.stream().sorted().toList(),
              grouping.getAllGroupHeads());
        });
  }

  @Test
  void ourDistanceSortOrdersGroupsAsLucenesDoes() throws IOException {
    List<List<?>> answers = new ArrayList<>();
    for (SortField order :
        List.of(
            LatLonDocValuesField.newDistanceSort(PLACE, 45, 5),
            GridLatLonPoint.newDistanceSort(PLACE, 45, 5))) {
      FirstPassGroupingCollector<BytesRef> groups =
          new FirstPassGroupingCollector<>(new TermGroupSelector("chain"), new Sort(order), 10);
      grid.searcher().search(BAKERY, only(groups));
      answers.add(groups.getTopGroups(0).stream().map(Object::toString).toList());
    }
    assertEquals(answers.get(0), answers.get(1));
  }

  private static <C extends Collector> CollectorManager<C, Void> only(C collector) {
    return new CollectorManager<>() {
      @Override
      public C newCollector() {
        return collector;
      }

      @Override
      public Void reduce(Collection<C> collectors) {
        return null;
      }
    };
  }

  @Test
  void blockJoinsFindTheSameParentsAndChildren() throws Exception {
    Query owners = term("role", "owner");
    assertAsWithLucene(
        (searcher, area) -> {
          BitSetProducer parents = new QueryBitSetProducer(owners);
          Query up =
              new ToParentBlockJoinQuery(
                  within(area, term("role", "shop")),
                  parents,
                  org.apache.lucene.search.join.ScoreMode.Total);
          Query down = new ToChildBlockJoinQuery(within(owners, area), parents);
          List<Object> answers = new ArrayList<>();
          for (Query query : List.of(up, down, within(BAKERY, up), within(BAKERY, down))) {
            answers.add(hits(searcher.search(query, 50)));
            answers.add(searcher.count(query));
          }
          // A producer of bit sets searches a lone segment, and must see its deleted documents.
          for (LeafReaderContext leaf : searcher.getLeafContexts()) {
            answers.add(new QueryBitSetProducer(area).getBitSet(leaf).cardinality());
          }
          return answers;
        });
  }

  @Test
  void nearestVectorsInAnAreaAreTheSame() throws Exception {
    assertAsWithLucene(
        (searcher, area) ->
            hits(
                searcher.search(
                    new KnnFloatVectorQuery("taste", new float[] {0.3f, 0.6f}, 10, area), 10)));
  }

  private static List<Document> documents() {
    Random random = new Random(2);
    return Stream.generate(() -> Shops.document(random, true)).limit(30).toList();
  }

  @Test
  void monitorMatchesTheSameDocumentsAloneAndInABatch() throws Exception {
    List<Document> documents = documents();
    assertAsWithLucene(
        (searcher, area) -> {
          List<String> answers = new ArrayList<>();
          try (Monitor monitor = new Monitor(ANALYZER)) {
            monitor.register(
                new MonitorQuery("area", area), new MonitorQuery("both", within(BAKERY, area)));
            MultiMatchingQueries<QueryMatch> batch =
                monitor.match(documents.toArray(new Document[0]), QueryMatch.SIMPLE_MATCHER);
            for (int i = 0; i < documents.size(); i++) {
              List<String> alone =
                  ids(monitor.match(documents.get(i), QueryMatch.SIMPLE_MATCHER).getMatches());
              assertEquals(alone, ids(batch.getMatches(i)));
              for (String id : alone) {
                answers.add(i + " " + id);
              }
            }
          }
          return answers;
        });
  }

  private static List<String> ids(Collection<QueryMatch> matches) {
    return matches.stream().map(QueryMatch::getQueryId).sorted().toList();
  }

  @Test
  void memoryIndexMatchesAndCountsTheSame() throws Exception {
    List<Document> documents = documents();
    assertAsWithLucene(
        (searcher, area) -> {
          List<String> answers = new ArrayList<>();
          for (Document document : documents) {
            MemoryIndex index = MemoryIndex.fromDocument(document, ANALYZER);
            answers.add(index.search(area) + " " + index.search(within(BAKERY, area)));
            answers.add("count " + index.createSearcher().count(area));
          }
          return answers;
        });
  }

  @Test
  void nearestAndHeatMapReadAMemoryIndex() throws IOException {
    Sort nearest = new Sort(LatLonDocValuesField.newDistanceSort(PLACE, 45, 5));
    for (Document document : documents()) {
      IndexSearcher searcher = MemoryIndex.fromDocument(document, ANALYZER).createSearcher();
      Query placed = LatLonPoint.newBoxQuery(PLACE, -90, 90, -180, 180);
      assertEquals(
          distances(searcher.search(placed, 1, nearest)),
          distances(GridLatLonPoint.nearest(searcher, PLACE, 45, 5, 1)));
      assertEquals(
          searcher.count(placed),
          GridLatLonPoint.heatMap(searcher, PLACE, 40, 50, 0, 10, 1, 1, null).count(0, 0));
    }
  }

  private static List<Object> distances(TopDocs top) {
    return Arrays.stream(top.scoreDocs).map(hit -> ((FieldDoc) hit).fields[0]).toList();
  }
}
