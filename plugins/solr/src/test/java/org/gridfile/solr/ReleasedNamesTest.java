// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Map;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.NamedList;
import org.gridfile.query.MaskCache;
import org.gridfile.solr.cache.GridCacheComponent;
import org.junit.jupiter.api.Test;

/** The names that releases have put into operators' {@code solrconfig.xml}. */
class ReleasedNamesTest {
  @Test
  void theCodecFactoryTakesItsOptionsAndNoOthers() {
    Map<String, String> released =
        Map.of(
            "compressionMode",
            "BEST_SPEED",
            "bucketCapacity",
            "256",
            "twin",
            "false",
            "bufferSizeMB",
            "32");
    assertDoesNotThrow(() -> new GridFileCodecFactory().init(new NamedList<>(released)));
    assertThrows(
        SolrException.class,
        () -> new GridFileCodecFactory().init(new NamedList<>(Map.of("twins", "false"))));
  }

  @Test
  void theCacheComponentTakesItsSize() {
    MaskCache cache = MaskCache.getDefault();
    long before = cache.maxBytes();
    try {
      new GridCacheComponent().init(new NamedList<>(Map.of("maxRamMB", 3)));
      assertEquals(3 << 20, cache.maxBytes());
    } finally {
      cache.resize(before);
    }
  }
}
