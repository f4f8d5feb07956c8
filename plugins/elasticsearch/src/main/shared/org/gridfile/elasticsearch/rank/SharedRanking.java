// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch.rank;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.elasticsearch.common.geo.GeoDistance;
import org.elasticsearch.common.geo.GeoPoint;
import org.elasticsearch.index.query.ParsedQuery;
import org.elasticsearch.search.internal.SearchContext;
import org.elasticsearch.search.sort.GeoDistanceSortBuilder;
import org.elasticsearch.search.sort.SortAndFormats;
import org.elasticsearch.search.sort.SortMode;
import org.elasticsearch.search.sort.SortOrder;
import org.gridfile.elasticsearch.search.HostSearch;
import org.gridfile.plugins.internal.rank.DistanceSort;
import org.gridfile.plugins.internal.rank.QueryRewriter;
import org.gridfile.plugins.internal.rank.RankedSearch;

/** Shows a search's query and sort, as far as both hosts' contexts are alike. */
abstract class SharedRanking extends HostSearch implements RankedSearch {
  SharedRanking(SearchContext context) {
    super(context);
  }

  /** Returns a query in the form that the host expects of its context's final query. */
  abstract Query prepare(Query query) throws IOException;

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
  public DistanceSort distanceSort() {
    if (context.sort() == null
        || source.sorts() == null
        || !(source.sorts().get(0) instanceof GeoDistanceSortBuilder sort)) {
      return null;
    }
    boolean nearestFirst =
        sort.order() == SortOrder.ASC
            && sort.points().length == 1
            && sort.geoDistance() == GeoDistance.ARC
            && (sort.sortMode() == null || sort.sortMode() == SortMode.MIN)
            && sort.getNestedSort() == null;
    GeoPoint origin = sort.points()[0];
    return new DistanceSort(
        sort.fieldName(), nearestFirst, origin.lat(), origin.lon(), sort.unit().toMeters(1));
  }

  @Override
  public void replaceSort(UnaryOperator<FieldComparator<?>> wrapper) {
    SortField[] keys = context.sort().sort.getSort().clone();
    keys[0] = new SortField(keys[0].getField(), new WrappedSort(keys[0], wrapper));
    context.sort(new SortAndFormats(new Sort(keys), context.sort().formats));
  }
}
