// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.solr.handler.component.MergeStrategy;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.ExtendedQuery;
import org.apache.solr.search.PostFilter;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.RankQuery;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * A request's query, with its hits ranked by a {@link NearestCollector}. Solr's caches keep it and
 * run it again on later searchers, so it holds nothing else of the request.
 */
final class NearestRank extends RankQuery {
  private final Query main;

  NearestRank(Query main) {
    this.main = main;
    setCache(!(main instanceof ExtendedQuery extended) || extended.getCache());
  }

  /** The filters may be null. */
  static Stream<Query> postFilters(List<Query> filters) {
    return filters == null ? Stream.empty() : filters.stream().filter(PostFilter.class::isInstance);
  }

  /** Returns the hits of a search for everything in some cached filters, and otherwise null. */
  static DocSet knownHits(QueryCommand command, SolrIndexSearcher searcher) throws IOException {
    Query query = command.getQuery() instanceof NearestRank rank ? rank.main : command.getQuery();
    if (!(query instanceof MatchAllDocsQuery)
        || postFilters(command.getFilterList()).findAny().isPresent()) {
      return null;
    }
    SolrIndexSearcher.ProcessedFilter filters =
        SolrApi.processedFilter(searcher, command.getFilterList());
    return filters.filter == null && filters.postFilter == null
        ? searcher.getLiveDocSet()
        : filters.answer;
  }

  @Override
  public TopDocsCollector<? extends ScoreDoc> getTopDocsCollector(
      int rows, QueryCommand command, IndexSearcher searcher) throws IOException {
    // Solr passes itself, under the type of its superclass.
    SolrIndexSearcher solr = (SolrIndexSearcher) searcher;
    return new NearestCollector(solr, command, rows, knownHits(command, solr));
  }

  @Override
  public MergeStrategy getMergeStrategy() {
    return null;
  }

  @Override
  public RankQuery wrap(Query query) {
    return new NearestRank(query);
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    return QueryUtils.makeQueryable(main);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    main.visit(visitor.getSubVisitor(Occur.MUST, this));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NearestRank that && main.equals(that.main);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + main.hashCode();
  }

  @Override
  public String toString(String field) {
    return main.toString(field);
  }
}
