// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.solr.common.SolrException;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.search.facet.FacetModule;
import org.apache.solr.search.facet.FacetRequest;

/**
 * Solr's component for the JSON Facet API, whose {@code heatmap} also takes a {@link
 * GridLatLonPointField}, with the parameters and formats that it has on a prefix-tree field.
 *
 * <pre>{@code
 * <searchComponent name="facet_module" class="org.gridfile.solr.GridFacetModule"/>
 * }</pre>
 */
public final class GridFacetModule extends FacetModule {
  private static final String FACET = "facet";
  private static final Map<String, Object> PLACEHOLDER = Map.of("type", "query", "q", "*:*");

  /** Called by Solr. */
  public GridFacetModule() {}

  /** Solr's parser refuses our field, so it gets a placeholder for each heat map of one. */
  @Override
  public void prepare(ResponseBuilder rb) throws IOException {
    Map<String, Object> json = rb.req.getJSON();
    Map<List<String>, JsonHeatMap> heatMaps = new LinkedHashMap<>();
    Map<String, Object> without = json == null ? null : takeOut(json, List.of(), rb, heatMaps);
    if (heatMaps.isEmpty()) {
      super.prepare(rb);
      return;
    }
    rb.req.setJSON(without);
    try {
      super.prepare(rb);
    } finally {
      rb.req.setJSON(json);
    }
    Object state = getFacetComponentState(rb);
    if (state == null) {
      return; // A shard is asked for something other than facets.
    }
    heatMaps.forEach(
        (path, heatMap) -> {
          FacetRequest parent = parsedFacets(state);
          for (String key : path.subList(0, path.size() - 1)) {
            parent = parent.getSubFacets().get(key);
          }
          parent.addSubFacet(path.get(path.size() - 1), heatMap);
        });
    rb.req.getContext().put(this, heatMaps.values().toArray(JsonHeatMap[]::new));
  }

  /**
   * Returns a facet's arguments with placeholders for our heat maps, which it adds by their path.
   */
  private static Map<String, Object> takeOut(
      Map<?, ?> arguments,
      List<String> path,
      ResponseBuilder rb,
      Map<List<String>, JsonHeatMap> heatMaps) {
    Map<String, Object> copy = withStringKeys(arguments);
    if (!(arguments.get(FACET) instanceof Map<?, ?> facets)) {
      return copy;
    }
    Map<String, Object> children = withStringKeys(facets);
    copy.put(FACET, children);
    for (Map.Entry<String, Object> child : children.entrySet()) {
      // A facet is either {type: TYPE, ARGUMENTS} or {TYPE: {ARGUMENTS}}.
      if (!(child.getValue() instanceof Map<?, ?> facet)) {
        continue;
      }
      boolean isWrapped = facet.size() == 1;
      Object type = isWrapped ? facet.keySet().iterator().next() : facet.get("type");
      if (!((isWrapped ? facet.get(type) : facet) instanceof Map<?, ?> own)) {
        continue;
      }
      List<String> below = Stream.concat(path.stream(), Stream.of(child.getKey())).toList();
      SchemaField field =
          own.get("field") instanceof String name ? rb.req.getSchema().getFieldOrNull(name) : null;
      if ("heatmap".equals(type)
          && field != null
          && field.getType() instanceof GridLatLonPointField ours) {
        heatMaps.put(below, new JsonHeatMap(rb, field, ours.prefixTree(), withStringKeys(own)));
        child.setValue(PLACEHOLDER);
      } else {
        Map<String, Object> rest = takeOut(own, below, rb, heatMaps);
        child.setValue(isWrapped ? Map.of(type, rest) : rest);
      }
    }
    return copy;
  }

  private static Map<String, Object> withStringKeys(Map<?, ?> json) {
    Map<String, Object> copy = new LinkedHashMap<>();
    json.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }

  /**
   * Solr has no way to add a kind of facet, and keeps the parsed ones in a class that is not
   * public.
   */
  private static FacetRequest parsedFacets(Object state) {
    try {
      Field field = state.getClass().getDeclaredField("facetRequest");
      field.setAccessible(true);
      return (FacetRequest) field.get(state);
    } catch (ReflectiveOperationException e) {
      throw new SolrException(
          SolrException.ErrorCode.SERVER_ERROR,
          "GridFacetModule does not know this version of Solr; use facet.heatmap instead",
          e);
    }
  }

  @Override
  public void process(ResponseBuilder rb) throws IOException {
    super.process(rb);
    if (rb.req.getContext().get(this) instanceof JsonHeatMap[] heatMaps) {
      for (JsonHeatMap heatMap : heatMaps) {
        heatMap.fillLast();
      }
    }
  }
}
