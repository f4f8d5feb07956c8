// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.index.query.QueryBuilder;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.rescore.QueryRescorerBuilder;
import org.elasticsearch.search.rescore.RescoreContext;
import org.elasticsearch.search.sort.FieldSortBuilder;
import org.elasticsearch.search.sort.SortAndFormats;
import org.elasticsearch.search.sort.SortMode;
import org.gridfile.elasticsearch.search.HostSearch;
import org.gridfile.plugins.internal.rank.DistanceSort;
import org.gridfile.plugins.internal.rank.QueryRewriter;
import org.gridfile.plugins.internal.rank.RankedSearch;
import org.gridfile.plugins.internal.rank.Scoring;
import org.gridfile.plugins.internal.search.ShardSearch.Option;
import org.gridfile.query.host.HostSort;
import org.gridfile.query.host.TopHits;

/** Shows a search's query and sort, as far as both hosts' contexts are alike. */
abstract class SharedRanking extends HostSearch implements RankedSearch {
  SharedRanking(SearchContext context) {
    super(context);
  }

  /** Returns a query in the form that the host expects of its context's final query. */
  abstract Query prepare(Query query) throws IOException;

  abstract Query toQuery(QueryBuilder query) throws IOException;

  @Override
  public Query query() {
    return context.query();
  }

  @Override
  public void describeQuery(QueryRewriter rewriter) {
    QueryHints hints = new QueryHints(rewriter);
    hints.add(source.query());
    hints.add(context.request().getAliasFilter().getQueryBuilder());
  }

  /**
   * The context's only setter takes both its parsed and its final query from one object. Running
   * {@code preProcess} again to part them would boost twice, and parse the alias's filter again.
   */
  @Override
  public void replaceQuery(Query query) throws IOException {
    Query prepared = prepare(query);
    AtomicBoolean setting = new AtomicBoolean(true);
    context.parsedQuery(
        new ParsedQuery(context.parsedQuery().query(), context.parsedQuery()) {
          @Override
          public Query query() {
            return setting.get() ? prepared : super.query();
          }
        });
    setting.set(false);
  }

  @Override
  public Scoring scoring() throws IOException {
    RequestScores scores = new RequestScores(this);
    scores.add(source.query(), null);
    scores.add(source.postFilter(), "post_filter");
    for (int i = 0; source.rescores() != null && i < source.rescores().size(); i++) {
      if (source.rescores().get(i) instanceof QueryRescorerBuilder rescorer) {
        scores.add(rescorer.getRescoreQuery(), "rescore");
      }
    }
    return scores.scoring();
  }

  @Override
  public TopHits topHits() {
    SortField[] keys = context.sort() == null ? null : context.sort().sort.getSort();
    if (keys != null && !SortField.FIELD_SCORE.equals(keys[0])) {
      return null;
    }
    int wanted = Math.max(0, context.from()) + (context.size() < 0 ? 10 : context.size());
    for (RescoreContext rescore : context.rescore()) {
      wanted = Math.max(wanted, rescore.getWindowSize());
    }
    FieldDoc after = context.searchAfter();
    return new TopHits(
        wanted,
        countUpTo(),
        after == null ? Float.POSITIVE_INFINITY : ((Number) after.fields[0]).floatValue(),
        keys == null || keys.length == 1,
        has(Option.POST_FILTER));
  }

  @Override
  public int countUpTo() {
    return Math.max(0, context.trackTotalHitsUpTo());
  }

  @Override
  public List<DistanceSort> distanceSorts() {
    return RequestSorts.of(source);
  }

  @Override
  public HostSort.FirstKey numericFirstKey() {
    if (!(source.sorts().get(0) instanceof FieldSortBuilder key)
        || key.getNestedSort() != null
        || key.getNumericType() != null
        || !(key.missing() == null || key.missing().equals("_last"))
        || !(key.sortMode() == null
            || key.sortMode() == SortMode.MIN
            || key.sortMode() == SortMode.MAX)) {
      return null;
    }
    NumberField number = NumberField.of(field(key.getFieldName()));
    return number == null
        ? null
        : new HostSort.FirstKey(context.sort().sort.getSort()[0], number.type()::parsePoint);
  }

  @Override
  public void replaceSort(int position, Wrapper wrapper) {
    SortField[] keys = context.sort().sort.getSort().clone();
    keys[position] =
        new SortField(keys[position].getField(), new WrappedSort(keys[position], wrapper));
    context.sort(new SortAndFormats(new Sort(keys), context.sort().formats));
  }

  /** Returns a field's type, or null if it is not mapped. */
  MappedFieldType field(String name) {
    return mappedField(name);
  }
}
