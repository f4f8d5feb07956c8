// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.query.QueryBuilder;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.search.internal.AliasFilter;
import org.opensearch.search.internal.SearchContext;

/** OpenSearch's form of the calls that the shared sources make, where the hosts' differ. */
final class HostApi {
  private HostApi() {}

  static MappedFieldType fieldType(QueryShardContext context, String name) {
    return context.fieldMapper(name);
  }

  static AliasFilter aliasFilter(QueryBuilder filter, String[] aliases) {
    return new AliasFilter(filter, aliases);
  }

  static boolean isQueryPhase(SearchContext announced) {
    return true;
  }
}
