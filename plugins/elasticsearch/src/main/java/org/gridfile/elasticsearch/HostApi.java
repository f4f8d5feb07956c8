// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.internal.AliasFilter;
import org.elasticsearch.search.internal.SearchContext;

/** Elasticsearch's form of the calls that the shared sources make, where the hosts' differ. */
final class HostApi {
  private HostApi() {}

  static MappedFieldType fieldType(SearchExecutionContext context, String name) {
    return context.getFieldType(name);
  }

  static AliasFilter aliasFilter(QueryBuilder filter, String[] aliases) {
    return AliasFilter.of(filter, aliases);
  }

  /** Elasticsearch 9 also announces a query phase when it finds the hits of a top-level knn. */
  static boolean isQueryPhase(SearchContext announced) {
    return announced.dfsResult() == null;
  }
}
