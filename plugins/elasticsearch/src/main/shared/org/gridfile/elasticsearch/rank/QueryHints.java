// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.List;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.gridfile.plugins.internal.rank.QueryRewriter;

/** Reads from a request's query the arguments that a {@link QueryRewriter} cannot see. */
record QueryHints(QueryRewriter rewriter) {
  void add(QueryBuilder whole) {
    QueryParts.visit(
        whole,
        null,
        (query, within) -> {
          if (query instanceof FunctionScoreQueryBuilder scored) {
            for (FunctionScoreQuery.ScoreMode mode :
                List.of(scored.scoreMode(), FunctionScoreQuery.ScoreMode.FIRST)) {
              rewriter.addWrapper(
                  FunctionScoreQuery.class,
                  FunctionScoreQuery::getSubQuery,
                  (host, child) -> HostRanking.withChild(host, child, mode, scored));
            }
          }
        });
  }
}
