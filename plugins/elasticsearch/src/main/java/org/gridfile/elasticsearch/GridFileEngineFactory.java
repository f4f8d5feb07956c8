// SPDX-License-Identifier: Apache-2.0
package org.gridfile.elasticsearch;

import org.apache.lucene.codecs.Codec;
import org.elasticsearch.index.codec.CodecProvider;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.engine.EngineConfig;
import org.elasticsearch.index.engine.EngineFactory;
import org.elasticsearch.index.engine.InternalEngine;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.index.mapper.MapperService;
import org.gridfile.plugins.internal.GridIndex;

/** Opens the stock engine, with the stock codec and merge policy wrapped. */
final class GridFileEngineFactory implements EngineFactory {
  private final GridIndex index;

  GridFileEngineFactory(GridIndex index) {
    this.index = index;
  }

  @Override
  public Engine newReadWriteEngine(EngineConfig stock) {
    EngineConfig config =
        EngineConfigs.copy(stock, codecs(stock), index.mergePolicy(stock.getMergePolicy()));
    // A recovering shard has turned this off, and a new config starts with it on.
    config.setEnableGcDeletes(stock.isEnableGcDeletes());
    return new InternalEngine(config);
  }

  private CodecProvider codecs(EngineConfig stock) {
    CodecProvider codecs = stock.getCodecProvider();
    MapperService mapping = stock.getMapperService();
    return new CodecProvider() {
      @Override
      public Codec codec(String name) {
        return index.codec(codecs.codec(name), field -> isGeoPoint(mapping.fieldType(field)));
      }

      @Override
      public String[] availableCodecs() {
        return codecs.availableCodecs();
      }
    };
  }

  private static boolean isGeoPoint(MappedFieldType type) {
    return type != null && type.typeName().equals(GridIndex.FIELD_TYPE);
  }
}
