// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.rank;

import java.io.IOException;
import org.apache.lucene.search.Query;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.opensearch.search.internal.SearchContext;

/** What is particular to OpenSearch's query and sort. */
public final class HostRanking extends SharedRanking {
  public HostRanking(SearchContext context) {
    super(context);
  }

  @Override
  Query prepare(Query query) throws IOException {
    return context.searcher().rewrite(query);
  }

  @Override
  Query toQuery(QueryBuilder query) throws IOException {
    return query.toQuery(context.getQueryShardContext());
  }

  @Override
  public boolean isReranked() {
    return false;
  }

  /** Returns a copy of a query around another child. The request has what the query hides. */
  static FunctionScoreQuery withChild(
      FunctionScoreQuery host,
      Query child,
      FunctionScoreQuery.ScoreMode mode,
      FunctionScoreQueryBuilder request) {
    return new FunctionScoreQuery(
        child,
        request.query().queryName(),
        mode,
        host.getFunctions(),
        host.getCombineFunction(),
        host.getMinScore(),
        request.maxBoost());
  }
}
