// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.search.Query;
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
    HeatMapCells cells = new HeatMapCells(heatMap);
    cells.count(searcher, field.getName(), documents(facet), tree);
    String geometry = facet.params.getFieldParam(facet.key, FacetParams.FACET_HEATMAP_GEOM);
    if (geometry != null) {
      cells.clearOutside(SpatialUtils.parseGeomSolrException(geometry, tree.getSpatialContext()));
    }
    HeatMapFormats.fill(heatMap, cells);
    return heatMap;
  }

  private FacetDocuments documents(ParsedParams facet) {
    List<Query> required = new ArrayList<>(Objects.requireNonNullElse(rb.getFilters(), List.of()));
    required.add(rb.getQuery());
    boolean hitsAreTheMatches =
        facet.docs.equals(docsOrig)
            && rb.getGroupingSpec() == null
            && rb.getRankQuery() == null
            && !SolrQueryResponse.isPartialResults(rb.rsp.getResponseHeader());
    return new FacetDocuments(
        HitSetQuery.of(facet.docs, searcher), hitsAreTheMatches ? required : null);
  }
}
