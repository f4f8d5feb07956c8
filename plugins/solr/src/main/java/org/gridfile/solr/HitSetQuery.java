// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * One request's hits. Solr's own query for a set offers to be cached, which would keep alive sets
 * that never come again.
 */
final class HitSetQuery extends Query {
  private final DocSet hits;

  private HitSetQuery(DocSet hits) {
    this.hits = hits;
  }

  static Query of(DocSet hits, SolrIndexSearcher searcher) {
    return hits.size() == searcher.numDocs() ? new MatchAllDocsQuery() : new HitSetQuery(hits);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return SolrApi.uncachedWeight(this, hits, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof HitSetQuery that && hits.equals(that.hits);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + hits.hashCode();
  }

  @Override
  public String toString(String field) {
    return hits.size() + " hits";
  }
}
