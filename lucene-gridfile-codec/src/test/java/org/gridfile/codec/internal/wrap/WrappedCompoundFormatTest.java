// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.codecs.CompoundFormat;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.gridfile.codec.GridFileCodec;
import org.junit.jupiter.api.Test;

class WrappedCompoundFormatTest {
  @Test
  void opensTheCompoundFileOfStockSegment() throws Exception {
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
      writer.addDocument(List.of(new IntPoint("point", 1, 2)));
    }
    // Lucene 10 dropped the last parameter.
    Method open =
        Arrays.stream(CompoundFormat.class.getMethods())
            .filter(method -> method.getName().equals("getCompoundReader"))
            .findAny()
            .orElseThrow();
    Object[] all = {
      directory, SegmentInfos.readLatestCommit(directory).info(0).info, IOContext.DEFAULT
    };
    Object[] arguments = Arrays.copyOf(all, open.getParameterCount());
    CompoundFormat format = new GridFileCodec().compoundFormat();
    try (Directory compound = (Directory) open.invoke(format, arguments)) {
      assertTrue(List.of(compound.listAll()).contains("_0.kdd"));
    }
  }
}
