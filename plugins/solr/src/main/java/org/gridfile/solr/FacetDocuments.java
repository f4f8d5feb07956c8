// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.search.DocSet;

/**
 * The documents of a heat map. The library remembers a filter that comes again, which a set of hits
 * never does, so a request of plain terms and boxes is passed on as those.
 *
 * @param hits a query for the set of them
 * @param required queries that together match just them, or null if there are no such
 */
record FacetDocuments(Query hits, List<Query> required) {
  /** More would take long to run again. */
  private static final int MOST_TERMS = 16;

  /** Returns a facet's documents, which may be all the hits of the request. */
  static FacetDocuments of(ResponseBuilder rb, DocSet documents, boolean areTheHits) {
    List<Query> required = new ArrayList<>(Objects.requireNonNullElse(rb.getFilters(), List.of()));
    required.add(rb.getQuery());
    boolean areTheMatches =
        areTheHits
            && rb.getGroupingSpec() == null
            && rb.getRankQuery() == null
            && !SolrQueryResponse.isPartialResults(rb.rsp.getResponseHeader());
    return new FacetDocuments(
        HitSetQuery.of(documents, rb.req.getSearcher()), areTheMatches ? required : null);
  }

  /** Returns a filter that serves for any segment. */
  Query filter() {
    return required != null && required.stream().allMatch(FacetDocuments::isOfTerms)
        ? request()
        : hits;
  }

  /** Returns whether a query is a conjunction of a few terms, which is cheap to run again. */
  static boolean isFewTerms(Query query) {
    return query instanceof BooleanQuery bool
        && bool.clauses().size() <= MOST_TERMS
        && bool.clauses().stream().allMatch(clause -> isOfTerms(SolrApi.query(clause)));
  }

  /** Returns the required queries as one, or null. */
  Query request() {
    if (required == null) {
      return null;
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    required.forEach(query -> all.add(query, Occur.FILTER));
    return all.build();
  }

  /** Solr gives a query of nothing but exclusions a meaning of its own. */
  private static boolean isOfTerms(Query query) {
    if (query instanceof BooleanQuery bool) {
      return bool.clauses().size() <= MOST_TERMS
          && bool.clauses().stream().allMatch(clause -> SolrApi.query(clause) instanceof TermQuery)
          && !bool.clauses().stream().allMatch(BooleanClause::isProhibited);
    }
    return query instanceof TermQuery || query instanceof MatchAllDocsQuery;
  }
}
