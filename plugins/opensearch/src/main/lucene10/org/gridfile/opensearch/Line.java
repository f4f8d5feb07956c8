// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import java.util.List;
import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** What is particular to OpenSearch 3. */
final class Line {
  private Line() {}

  /** Returns a builder with all of a config but its codec. */
  static EngineConfig.Builder copy(EngineConfig stock, Codec codec) {
    CodecService codecs =
        new CodecService(
            null, stock.getIndexSettings(), LogManager.getLogger(Line.class), List.of()) {
          @Override
          public Codec codec(String name) {
            return codec;
          }
        };
    return stock.toBuilder().codecService(codecs);
  }
}
