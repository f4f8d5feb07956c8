// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.search;

import java.util.Objects;
import org.apache.lucene.search.IndexSearcher;
import org.elasticsearch.index.mapper.GeoPointFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.search.builder.SearchSourceBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.gridfile.plugins.internal.search.ShardSearch;
import org.gridfile.plugins.internal.search.Takeover;

/** Shows a search context to {@link Takeover}, as far as both hosts' contexts are alike. */
public abstract class SharedSearch implements ShardSearch {
  protected final SearchContext context;
  protected final SearchSourceBuilder source;

  SharedSearch(SearchContext context) {
    this.context = context;
    source = Objects.requireNonNullElseGet(context.request().source(), SearchSourceBuilder::new);
  }

  /** Returns whether slices are searched at once, where the host's profile depends on that. */
  abstract boolean isConcurrent();

  abstract boolean needsTimeSeriesOrder();

  /** Returns a field's type, or null if it is not mapped. */
  protected abstract MappedFieldType mappedField(String name);

  @Override
  public boolean has(Option option) {
    return switch (option) {
      case EXPLAIN -> context.explain();
      case PROFILE -> context.getProfilers() != null;
      case CONCURRENT_PROFILE -> has(Option.PROFILE) && isConcurrent();
      case NO_HITS -> context.size() == 0;
      case NO_COUNT -> context.trackTotalHitsUpTo() == SearchContext.TRACK_TOTAL_HITS_DISABLED;
      case EXACT_COUNT -> context.trackTotalHitsUpTo() == SearchContext.TRACK_TOTAL_HITS_ACCURATE;
      case TRACK_SCORES -> context.trackScores();
      case AGGREGATIONS -> context.aggregations() != null;
      case SCROLL -> context.scrollContext() != null;
      case COLLAPSE -> context.collapse() != null;
      case POST_FILTER -> context.parsedPostFilter() != null;
      case MIN_SCORE -> context.minimumScore() != null;
      case TERMINATE_AFTER -> context.terminateAfter() != SearchContext.DEFAULT_TERMINATE_AFTER;
      case TIME_SERIES_ORDER -> needsTimeSeriesOrder();
    };
  }

  @Override
  public IndexSearcher searcher() {
    return context.searcher();
  }

  @Override
  public String pointField(String name) {
    return mappedField(name) instanceof GeoPointFieldMapper.GeoPointFieldType type
            && FieldTypes.isIndexed(type)
            && type.hasDocValues()
        ? type.name()
        : null;
  }
}
