// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.search;

import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.search.internal.SearchContext;

/** What is particular to OpenSearch's search context. */
public class HostSearch extends SharedSearch {
  public HostSearch(SearchContext context) {
    super(context);
  }

  @Override
  boolean isConcurrent() {
    return context.shouldUseConcurrentSearch();
  }

  @Override
  boolean needsTimeSeriesOrder() {
    return false;
  }

  @Override
  protected MappedFieldType mappedField(String name) {
    return context.getQueryShardContext().fieldMapper(name);
  }
}
