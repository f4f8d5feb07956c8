// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.search;

import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.search.internal.SearchContext;

/** What is particular to Elasticsearch's search context. */
public class HostSearch extends SharedSearch {
  public HostSearch(SearchContext context) {
    super(context);
  }

  @Override
  boolean isConcurrent() {
    return false;
  }

  @Override
  boolean needsTimeSeriesOrder() {
    return context.aggregations().isInSortOrderExecutionRequired();
  }

  @Override
  protected MappedFieldType mappedField(String name) {
    SearchExecutionContext fields = context.getSearchExecutionContext();
    return fields.isFieldMapped(name) ? fields.getFieldType(name) : null;
  }
}
