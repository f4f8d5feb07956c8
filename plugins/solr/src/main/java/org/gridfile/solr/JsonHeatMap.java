// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.facet.FacetContext;
import org.apache.solr.search.facet.FacetHeatmap;
import org.apache.solr.search.facet.FacetMerger;
import org.apache.solr.search.facet.FacetProcessor;
import org.apache.solr.search.facet.FacetRequest;

/**
 * A {@code heatmap} of the JSON Facet API on our field. Solr's own facet finds the domain and lays
 * out the cells, with no counts, since the field has no terms. This fills them in afterwards.
 */
final class JsonHeatMap extends FacetRequest {
  private final ResponseBuilder rb;
  private final String field;
  private final PrefixTreeType tree;
  private final FacetRequest layout;

  // The heat map of the last bucket, until it is filled in.
  private FacetProcessor<?> last;
  private FacetContext lastContext;

  JsonHeatMap(
      ResponseBuilder rb, SchemaField field, PrefixTreeType tree, Map<String, Object> arguments) {
    HeatMapCells.checkIndexed(field);
    this.rb = rb;
    this.field = field.getName();
    this.tree = tree;
    arguments.put("type", "heatmap");
    layout = FacetRequest.parseOneFacetReq(new PrefixTreeView(rb.req), arguments);
  }

  @Override
  public boolean canProduceFromEmpty() {
    return layout.canProduceFromEmpty();
  }

  @Override
  public FacetProcessor<?> createFacetProcessor(FacetContext context) {
    try {
      fillLast();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    lastContext = context;
    last = layout.createFacetProcessor(context);
    return last;
  }

  /** Fills in the heat map that Solr has processed last, whose response it holds by reference. */
  @SuppressWarnings({
    "unchecked",
    "ReferenceEquality"
  }) // Solr's is a list of objects; a changed domain is a new set
  void fillLast() throws IOException {
    if (last != null && last.getResponse() instanceof NamedList<?> response) {
      DocSet domain = lastContext.getBase();
      HeatMapCells.fill(
          (NamedList<Object>) response,
          lastContext.getSearcher(),
          field,
          FacetDocuments.of(rb, domain, domain == rb.getResults().docSet),
          tree,
          (String) getFacetDescription().get(FacetHeatmap.GEOM_PARAM));
    }
    last = null;
  }

  @Override
  public FacetMerger createFacetMerger(Object prototype) {
    return layout.createFacetMerger(prototype);
  }

  @Override
  public Map<String, Object> getFacetDescription() {
    return layout.getFacetDescription();
  }
}
