// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.gridfile.plugins.internal.GridIndex;
import org.opensearch.core.index.Index;
import org.opensearch.index.IndexNotFoundException;
import org.opensearch.index.IndexService;
import org.opensearch.index.IndexSettings;
import org.opensearch.index.mapper.MappedFieldType;
import org.opensearch.index.mapper.MapperService;
import org.opensearch.index.shard.IndexEventListener;
import org.opensearch.indices.cluster.IndicesClusterStateService.AllocatedIndices.IndexRemovalReason;

/** The live mappings of this node's indices, which OpenSearch does not show to an engine. */
final class Mappings implements IndexEventListener {
  private final Map<Index, MapperService> byIndex = new ConcurrentHashMap<>();

  @Override
  public void afterIndexCreated(IndexService index) {
    // A closed index has no mapping service, and no engine of ours.
    if (index.mapperService() != null) {
      byIndex.put(index.index(), index.mapperService());
    }
  }

  @Override
  public void afterIndexRemoved(Index index, IndexSettings settings, IndexRemovalReason reason) {
    byIndex.remove(index);
  }

  /** Returns a test for the index's geo_point fields, those that are added later included. */
  Predicate<String> geoPoints(Index index) {
    MapperService mapping = byIndex.get(index);
    if (mapping == null) {
      throw new IndexNotFoundException(index);
    }
    return field -> {
      MappedFieldType type = mapping.fieldType(field);
      return type != null && type.typeName().equals(GridIndex.FIELD_TYPE);
    };
  }
}
