// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr.cache;

import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.handler.component.ResponseBuilder;
import org.gridfile.query.MaskCache;

/**
 * Sizes the node's {@link MaskCache}, and shows it in a core's metrics. It belongs in no handler.
 *
 * <pre>{@code
 * <searchComponent name="gridfile" class="org.gridfile.solr.cache.GridCacheComponent">
 *   <int name="maxRamMB">128</int>
 * </searchComponent>
 * }</pre>
 *
 * <p>All cores of a node share the cache, so the size of the core that was loaded last holds.
 */
public final class GridCacheComponent extends MeteredComponent {
  private static final String SIZE = "maxRamMB";

  /** Called by Solr. */
  public GridCacheComponent() {}

  @Override
  public void init(NamedList<?> args) {
    for (Map.Entry<String, ?> arg : args) {
      String value = String.valueOf(arg.getValue()).trim();
      if (!SIZE.equals(arg.getKey()) || !value.matches("[0-9]{1,9}")) {
        throw new SolrException(
            ErrorCode.SERVER_ERROR,
            "GridCacheComponent cannot take %s=%s: its one option is %s, a whole number from 0"
                .formatted(arg.getKey(), value, SIZE));
      }
      MaskCache.getDefault().resize(Long.parseLong(value) << 20);
    }
  }

  /** The names are those of Solr's own caches. */
  @Override
  Map<String, Long> figures() {
    MaskCache cache = MaskCache.getDefault();
    MaskCache.Usage usage = cache.usage();
    return Map.ofEntries(
        Map.entry("lookups", usage.hits() + usage.misses()),
        Map.entry("hits", usage.hits()),
        Map.entry("evictions", usage.evictions()),
        Map.entry("ramBytesUsed", usage.bytes()),
        Map.entry(SIZE, cache.maxBytes() >> 20));
  }

  @Override
  public void prepare(ResponseBuilder rb) {}

  @Override
  public void process(ResponseBuilder rb) {}

  @Override
  public String getDescription() {
    return "The node's cache of the points that pass a filter";
  }

  @Override
  public Category getCategory() {
    return Category.CACHE;
  }
}
