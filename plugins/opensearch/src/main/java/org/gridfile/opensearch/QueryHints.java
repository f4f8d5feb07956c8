// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.List;
import java.util.stream.Stream;
import org.gridfile.plugins.internal.search.QueryRewriter;
import org.opensearch.common.lucene.search.function.FunctionScoreQuery;
import org.opensearch.index.query.BoolQueryBuilder;
import org.opensearch.index.query.ConstantScoreQueryBuilder;
import org.opensearch.index.query.DisMaxQueryBuilder;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.functionscore.FunctionScoreQueryBuilder;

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
        addFunctionScore(mode, scored.maxBoost(), scored.query().queryName());
      }
      add(scored.query());
    }
  }

  private void addFunctionScore(
      FunctionScoreQuery.ScoreMode mode, float maxBoost, String childName) {
    rewriter.addWrapper(
        FunctionScoreQuery.class,
        FunctionScoreQuery::getSubQuery,
        (host, child) ->
            new FunctionScoreQuery(
                child,
                childName,
                mode,
                host.getFunctions(),
                host.getCombineFunction(),
                host.getMinScore(),
                maxBoost));
  }
}
