// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.search.internal.SearchContext;

/** What is particular to Elasticsearch's query and sort. */
public final class HostRanking extends SharedRanking {
  public HostRanking(SearchContext context) {
    super(context);
  }

  @Override
  Query prepare(Query query) {
    return query;
  }

  @Override
  Query toQuery(QueryBuilder query) throws IOException {
    return query.toQuery(context.getSearchExecutionContext());
  }

  @Override
  public boolean isReranked() {
    return source.rankBuilder() != null;
  }

  /** Returns a copy of a query around another child. The request has what the query hides. */
  static FunctionScoreQuery withChild(
      FunctionScoreQuery host,
      Query child,
      FunctionScoreQuery.ScoreMode mode,
      FunctionScoreQueryBuilder request) {
    return new FunctionScoreQuery(
        child,
        mode,
        host.getFunctions(),
        host.getCombineFunction(),
        host.getMinScore(),
        request.maxBoost());
  }
}
