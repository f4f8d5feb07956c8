// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.GridFileStats;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridIndexTest {
  private final Directory directory = new ByteBuffersDirectory();

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "3, 1, 1", "3, 1000, 3"})
  void forcedMergeConvertsEverySegmentBothWays(int segments, int maxSegments, int left)
      throws IOException {
    addSegments(false, segments);
    forceMerge(true, maxSegments);
    assertEquals(left, gridSegments("place"));
    assertEquals(0, gridSegments("other"));

    forceMerge(false, maxSegments);
    SegmentInfos back = SegmentInfos.readLatestCommit(directory);
    assertEquals(left, back.size());
    assertEquals(segments, back.totalMaxDoc());
    back.forEach(s -> assertEquals(Codec.getDefault().getName(), s.info.getCodec().getName()));
  }

  @Test
  void forcedMergeLeavesAConvertedSegmentAlone() throws IOException {
    addSegments(true, 1);
    forceMerge(true, 1);
    assertEquals("_0", SegmentInfos.readLatestCommit(directory).info(0).info.name);
  }

  @Test
  void forcedMergeRewritesAGridWithoutSumsOnce() throws IOException {
    Codec first = GridFileCodec.builder().formatVersion(1).build();
    MergePolicy converting = new GridIndex(true).mergePolicy(new TieredMergePolicy());
    try (IndexWriter writer =
        new IndexWriter(
            directory, new IndexWriterConfig().setCodec(first).setMergePolicy(converting))) {
      writer.addDocument(List.of(new LatLonPoint("place", 1, 2)));
      // This ends, although the segment that it writes has no sums either.
      writer.forceMerge(1);
    }
    assertFalse(SegmentLabel.hasSums(SegmentInfos.readLatestCommit(directory).info(0).info));
    forceMerge(true, 1);
    assertTrue(SegmentLabel.hasSums(SegmentInfos.readLatestCommit(directory).info(0).info));
  }

  @Test
  void gridCodecIsRefusedAsTheCodecSetting() {
    GridIndex.checkCodecSetting(null);
    GridIndex.checkCodecSetting("best_compression");
    Exception e =
        assertThrows(IllegalArgumentException.class, () -> GridIndex.checkCodecSetting("GridFile"));
    assertTrue(e.getMessage().contains("set [index.gridfile.enabled] to true"), e.getMessage());
  }

  private IndexWriter writer(boolean enabled) throws IOException {
    GridIndex index = new GridIndex(enabled);
    return new IndexWriter(
        directory,
        new IndexWriterConfig()
            .setMaxFullFlushMergeWaitMillis(0)
            .setCodec(index.codec(Codec.getDefault(), "place"::equals))
            .setMergePolicy(index.mergePolicy(new TieredMergePolicy())));
  }

  private void addSegments(boolean enabled, int count) throws IOException {
    try (IndexWriter writer = writer(enabled)) {
      for (int i = 0; i < count; i++) {
        writer.addDocument(List.of(new LatLonPoint("place", i, i), new LatLonPoint("other", i, i)));
        writer.commit();
      }
    }
  }

  private void forceMerge(boolean enabled, int maxSegments) throws IOException {
    try (IndexWriter writer = writer(enabled)) {
      writer.forceMerge(maxSegments);
    }
  }

  private int gridSegments(String field) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      return GridFileStats.of(reader, field).segments();
    }
  }
}
