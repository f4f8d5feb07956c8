// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class PluginJarIT {
  @Test
  void jarHoldsTheAdapterAndTheThreeLibrariesAlone() throws IOException {
    try (ZipFile jar = new ZipFile(Node.pluginJar().toFile())) {
      Set<String> packages =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(".class"))
              .map(name -> name.replaceFirst("^org/gridfile/(\\w+)/.*", "$1"))
              .collect(Collectors.toSet());
      assertEquals(Set.of("core", "codec", "query", "solr"), packages);
    }
  }

  @Test
  void classPathThatNodesInheritLacksThePlugin() {
    assertNull(ClassLoader.getSystemResource("org/gridfile/codec/GridFileCodec.class"));
    assertNull(ClassLoader.getSystemResource("org/gridfile/solr/GridFileCodecFactory.class"));
  }
}
