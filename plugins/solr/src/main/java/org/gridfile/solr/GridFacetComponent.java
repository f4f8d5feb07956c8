// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import org.apache.solr.common.params.FacetParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.handler.component.FacetComponent;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.request.SimpleFacets;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocSet;

/**
 * Solr's facet component, whose {@code facet.heatmap} also takes a {@link GridLatLonPointField},
 * with the parameters and formats that it has on a prefix-tree field.
 *
 * <pre>{@code
 * <searchComponent name="facet" class="org.gridfile.solr.GridFacetComponent"/>
 * }</pre>
 */
public final class GridFacetComponent extends FacetComponent {
  /** Called by Solr. */
  public GridFacetComponent() {}

  @Override
  protected SimpleFacets newSimpleFacets(
      SolrQueryRequest request, DocSet hits, SolrParams params, ResponseBuilder rb) {
    return new HeatMapFacets(request, hits, params, rb);
  }

  /** The coordinator parses each heat map here, to make the merger of the shards' counts. */
  @Override
  public void modifyRequest(ResponseBuilder rb, SearchComponent who, ShardRequest shardRequest) {
    SolrQueryRequest request = rb.req;
    if (request.getParams().get(FacetParams.FACET_HEATMAP) != null) {
      rb.req = new PrefixTreeView(request);
    }
    try {
      super.modifyRequest(rb, who, shardRequest);
    } finally {
      rb.req = request;
    }
  }
}
