// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SpatialHeatmapFacets;
import org.apache.solr.request.SimpleFacets;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.response.SolrQueryResponse;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;
import org.apache.solr.util.SpatialUtils;

/** One core's facets, with the heat maps of our fields counted from their points. */
final class HeatMapFacets extends SimpleFacets {
  /** More would take long to run again. */
  private static final int MOST_TERMS = 16;

  HeatMapFacets(SolrQueryRequest request, DocSet hits, SolrParams params, ResponseBuilder rb) {
    super(request, hits, params, rb);
  }

  @Override
  public NamedList<Object> getHeatmapCounts() throws IOException, SyntaxError {
    String[] requested = req.getParams().getParams(FacetParams.FACET_HEATMAP);
    if (requested == null || global.getBool(GroupParams.GROUP_FACET, false)) {
      return super.getHeatmapCounts(); // It answers the one with nothing, and refuses the other.
    }
    NamedList<Object> heatMaps = new SimpleOrderedMap<>();
    for (String text : requested) {
      ParsedParams facet = parseParams(FacetParams.FACET_HEATMAP, text);
      SchemaField field =
          facet.facetValue == null ? null : req.getSchema().getFieldOrNull(facet.facetValue);
      heatMaps.add(
          facet.key,
          field != null && field.getType() instanceof GridLatLonPointField ours
              ? fromPoints(facet, field, ours.prefixTree())
              : fromSolr(facet, rb, facet.docs));
    }
    return heatMaps;
  }

  private static NamedList<Object> fromSolr(ParsedParams facet, ResponseBuilder rb, DocSet hits)
      throws IOException {
    return SpatialHeatmapFacets.getHeatmapForField(
        facet.key, facet.facetValue, rb, facet.params, hits);
  }

  /** Has Solr lay out a heat map of no documents, and fills it in. */
  private NamedList<Object> fromPoints(ParsedParams facet, SchemaField field, PrefixTreeType tree)
      throws IOException {
    if (!field.indexed()) {
      throw Coordinates.badRequest(field, "a heat map needs indexed=\"true\"");
    }
    ResponseBuilder view = new ResponseBuilder(new PrefixTreeView(req), rb.rsp, rb.components);
    NamedList<Object> heatMap = fromSolr(facet, view, DocSet.empty());
    Raster raster = new Raster(heatMap);
    raster.count(searcher, field.getName(), filter(facet), tree.givesLinesToTheSouth());
    String geometry = facet.params.getFieldParam(facet.key, FacetParams.FACET_HEATMAP_GEOM);
    if (geometry != null) {
      raster.clearOutside(SpatialUtils.parseGeomSolrException(geometry, tree.getSpatialContext()));
    }
    HeatMapFormats.fill(heatMap, raster);
    return heatMap;
  }

  /**
   * Returns a query for a facet's documents. The library remembers a filter that comes again, which
   * a set of hits never does, so a request of plain terms is passed on as those terms.
   */
  private Query filter(ParsedParams facet) {
    List<Query> required = new ArrayList<>(Objects.requireNonNullElse(rb.getFilters(), List.of()));
    required.add(rb.getQuery());
    boolean hitsAreTheMatches =
        facet.docs.equals(docsOrig)
            && rb.getGroupingSpec() == null
            && rb.getRankQuery() == null
            && !SolrQueryResponse.isPartialResults(rb.rsp.getResponseHeader());
    if (!hitsAreTheMatches || !required.stream().allMatch(HeatMapFacets::isOfTerms)) {
      return HitSetQuery.of(facet.docs, searcher);
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    required.forEach(query -> all.add(query, Occur.FILTER));
    return all.build();
  }

  /** Solr gives a query of nothing but exclusions a meaning of its own. */
  private static boolean isOfTerms(Query query) {
    if (query instanceof BooleanQuery bool) {
      return bool.clauses().size() <= MOST_TERMS
          && bool.clauses().stream().allMatch(clause -> clause.getQuery() instanceof TermQuery)
          && !bool.clauses().stream().allMatch(BooleanClause::isProhibited);
    }
    return query instanceof TermQuery || query instanceof MatchAllDocsQuery;
  }
}
