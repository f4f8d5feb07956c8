// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch;

import org.apache.logging.log4j.LogManager;
import org.apache.lucene.codecs.Codec;
import org.opensearch.index.codec.CodecService;
import org.opensearch.index.engine.EngineConfig;

/** Gives an engine the same codec, whichever it asks for. */
final class OneCodecService extends CodecService {
  private final Codec codec;

  OneCodecService(EngineConfig stock, Codec codec) {
    super(null, stock.getIndexSettings(), LogManager.getLogger(OneCodecService.class));
    this.codec = codec;
  }

  @Override
  public Codec codec(String name) {
    return codec;
  }
}
