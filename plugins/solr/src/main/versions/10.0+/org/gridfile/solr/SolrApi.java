// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.ConstantScoreScorer;
import org.apache.lucene.search.ConstantScoreWeight;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.TopFieldCollectorManager;
import org.apache.lucene.search.Weight;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/** The calls that are particular to Solr 10 and its Lucene. */
final class SolrApi {
  private SolrApi() {}

  static Query query(BooleanClause clause) {
    return clause.query();
  }

  static SolrIndexSearcher.ProcessedFilter processedFilter(
      SolrIndexSearcher searcher, List<Query> filters) throws IOException {
    return searcher.getProcessedFilter(filters);
  }

  /** Returns a manager for one thread that counts no hits beyond its rows. */
  static TopFieldCollectorManager topRows(Sort sort, int rows, FieldDoc after) {
    return new TopFieldCollectorManager(sort, rows, after, rows);
  }

  static Weight uncachedWeight(Query query, DocSet hits, ScoreMode scoreMode, float boost) {
    return new ConstantScoreWeight(query, boost) {
      @Override
      public ScorerSupplier scorerSupplier(LeafReaderContext leaf) {
        DocIdSetIterator docs = hits.iterator(leaf);
        return docs == null
            ? null
            : new DefaultScorerSupplier(new ConstantScoreScorer(score(), scoreMode, docs));
      }

      @Override
      public boolean isCacheable(LeafReaderContext leaf) {
        return false;
      }
    };
  }
}
