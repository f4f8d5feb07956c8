// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.ShardParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.QueryComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.search.CollapsingQParserPlugin.CollapsingPostFilter;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * Solr's query component, which answers {@code sort=geodist() asc}, and a {@code boost} or {@code
 * bf} of {@code recip(geodist(),...)}, on a {@link GridLatLonPointField} without measuring the
 * distance to every hit. Responses are Solr's own.
 *
 * <pre>{@code
 * <searchComponent name="query" class="org.gridfile.solr.GridQueryComponent"/>
 * }</pre>
 */
public final class GridQueryComponent extends QueryComponent {
  /** With these Solr collects hits in another way, or is not asked to sort. */
  private static final List<String> LEFT_TO_SOLR =
      List.of(
          ShardParams.IDS,
          CommonParams.MIN_EXACT_COUNT,
          CommonParams.MAX_HITS_ALLOWED,
          CommonParams.SEGMENT_TERMINATE_EARLY);

  /** Called by Solr. */
  public GridQueryComponent() {}

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    if (collectsTopRows(rb) && isNearestFirst(rb)) {
      processNearest(rb);
      return;
    }
    // A post filter may ask for the score of a hit, and then drop it.
    boolean mayRank = collectsTopRows(rb) && postFilters(rb).findAny().isEmpty();
    Query skipping = mayRank ? BoostedQueries.skipping(rb) : null;
    if (skipping == null) {
      super.process(rb);
    } else {
      processBoosted(rb, skipping);
    }
  }

  private void processNearest(ResponseBuilder rb) throws IOException {
    // A rank query is the one hook by which Solr takes a collector, so its caches, cursors and
    // limits all still apply. It is withdrawn before the other components see it.
    boolean needsDocSet = rb.isNeedDocSet();
    DocSet known =
        needsDocSet ? NearestRank.knownHits(rb.createQueryCommand(), rb.req.getSearcher()) : null;
    rb.setNeedDocSet(needsDocSet && known == null);
    rb.setRankQuery(new NearestRank(rb.getQuery()));
    try {
      super.process(rb);
    } finally {
      rb.setRankQuery(null);
      rb.setNeedDocSet(needsDocSet);
    }
    if (known != null && rb.getResults() != null) {
      rb.getResults().docSet = known;
    }
    if (rb.isDebugQuery()) {
      rb.addDebugInfo("gridfile", "nearest");
    }
  }

  private void processBoosted(ResponseBuilder rb, Query skipping) throws IOException {
    Query requested = rb.getQuery();
    rb.setQuery(skipping);
    try {
      super.process(rb);
    } finally {
      rb.setQuery(requested);
    }
    if (rb.isDebugQuery()) {
      rb.addDebugInfo("gridfile", "ranking");
    }
  }

  private static boolean collectsTopRows(ResponseBuilder rb) {
    SolrParams params = rb.req.getParams();
    return rb.getSortSpec() != null
        && rb.getSortSpec().getCount() > 0
        && rb.getRankQuery() == null
        && rb.getGroupingSpec() == null
        && !params.getBool(CommonParams.MULTI_THREADED, false)
        && LEFT_TO_SOLR.stream().allMatch(name -> params.get(name) == null);
  }

  private static boolean isNearestFirst(ResponseBuilder rb) {
    Sort sort = rb.getSortSpec().getSort();
    if (sort == null || !(sort.getSort()[0] instanceof NearestFirst) || sort.needsScores()) {
      return false;
    }
    // A post filter may read the sort or change the scores. Collapsing does only the latter.
    boolean returnsScores = (rb.getFieldFlags() & SolrIndexSearcher.GET_SCORES) != 0;
    return postFilters(rb).allMatch(each -> each instanceof CollapsingPostFilter && !returnsScores);
  }

  private static Stream<Query> postFilters(ResponseBuilder rb) {
    return NearestRank.postFilters(rb.getFilters());
  }
}
