// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.List;
import java.util.stream.Stream;
import org.elasticsearch.common.lucene.search.function.FunctionScoreQuery;
import org.elasticsearch.index.query.BoolQueryBuilder;
import org.elasticsearch.index.query.ConstantScoreQueryBuilder;
import org.elasticsearch.index.query.DisMaxQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.gridfile.plugins.internal.rank.QueryRewriter;

/** Reads from a request's query the arguments that a {@link QueryRewriter} cannot see. */
record QueryHints(QueryRewriter rewriter) {
  void add(QueryBuilder query) {
    if (query instanceof BoolQueryBuilder bool) {
      Stream.of(bool.must(), bool.filter(), bool.should(), bool.mustNot())
          .forEach(clauses -> clauses.forEach(this::add));
    } else if (query instanceof ConstantScoreQueryBuilder constant) {
      add(constant.innerQuery());
    } else if (query instanceof DisMaxQueryBuilder best) {
      best.innerQueries().forEach(this::add);
    } else if (query instanceof FunctionScoreQueryBuilder scored) {
      for (FunctionScoreQuery.ScoreMode mode :
          List.of(scored.scoreMode(), FunctionScoreQuery.ScoreMode.FIRST)) {
        rewriter.addWrapper(
            FunctionScoreQuery.class,
            FunctionScoreQuery::getSubQuery,
            (host, child) -> HostRanking.withChild(host, child, mode, scored));
      }
      add(scored.query());
    }
  }
}
