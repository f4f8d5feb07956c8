// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.util.List;
import java.util.function.BiConsumer;
import org.elasticsearch.index.query.BoolQueryBuilder;
import org.elasticsearch.index.query.BoostingQueryBuilder;
import org.elasticsearch.index.query.ConstantScoreQueryBuilder;
import org.elasticsearch.index.query.DisMaxQueryBuilder;
import org.elasticsearch.index.query.NestedQueryBuilder;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.functionscore.FunctionScoreQueryBuilder;
import org.elasticsearch.index.query.functionscore.ScriptScoreQueryBuilder;

/** Walks a request's query. */
final class QueryParts {
  private QueryParts() {}

  /**
   * Visits a query and all beneath it. With each comes the outermost parameter that keeps its score
   * from being a plain part of the whole, or null.
   */
  static void visit(QueryBuilder query, String within, BiConsumer<QueryBuilder, String> visitor) {
    if (query == null) {
      return;
    }
    visitor.accept(query, within);
    BiConsumer<List<QueryBuilder>, String> children =
        (all, name) -> all.forEach(child -> visit(child, within == null ? name : within, visitor));
    if (query instanceof BoolQueryBuilder bool) {
      children.accept(bool.must(), null);
      children.accept(bool.should(), null);
      children.accept(bool.filter(), "filter");
      children.accept(bool.mustNot(), "must_not");
    } else if (query instanceof DisMaxQueryBuilder best) {
      children.accept(best.innerQueries(), null);
    } else if (query instanceof FunctionScoreQueryBuilder scored) {
      children.accept(List.of(scored.query()), null);
    } else if (query instanceof ConstantScoreQueryBuilder constant) {
      children.accept(List.of(constant.innerQuery()), query.getName());
    } else if (query instanceof NestedQueryBuilder nested) {
      children.accept(List.of(nested.query()), query.getName());
    } else if (query instanceof BoostingQueryBuilder boosting) {
      children.accept(List.of(boosting.positiveQuery(), boosting.negativeQuery()), query.getName());
    } else if (query instanceof ScriptScoreQueryBuilder script) {
      children.accept(List.of(script.query()), query.getName());
    }
  }
}
