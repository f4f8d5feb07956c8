// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.GroupParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SpatialHeatmapFacets;
import org.apache.solr.request.SimpleFacets;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.SyntaxError;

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
    HeatMapCells.checkIndexed(field);
    ResponseBuilder view = new ResponseBuilder(new PrefixTreeView(req), rb.rsp, rb.components);
    NamedList<Object> heatMap = fromSolr(facet, view, DocSet.empty());
    String geometry = facet.params.getFieldParam(facet.key, FacetParams.FACET_HEATMAP_GEOM);
    FacetDocuments documents = FacetDocuments.of(rb, facet.docs, facet.docs.equals(docsOrig));
    HeatMapCells.fill(heatMap, searcher, field.getName(), documents, tree, geometry);
    return heatMap;
  }
}
