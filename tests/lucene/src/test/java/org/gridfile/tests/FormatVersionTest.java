// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.IndexConverter;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The names of format 2, and the choice of a format during a rolling upgrade. */
class FormatVersionTest {
  private static final String PROPERTY = "gridfile.formatVersion";

  @AfterEach
  void clearProperty() {
    System.clearProperty(PROPERTY);
  }

  /** Returns the format of each segment. */
  static List<Integer> versions(Directory directory) throws IOException {
    List<Integer> versions = new ArrayList<>();
    for (SegmentCommitInfo segment : SegmentInfos.readLatestCommit(directory)) {
      versions.add(SegmentLabel.read(segment.info).version());
    }
    return versions;
  }

  private static Directory index(Codec codec) throws IOException {
    return Indexes.of(codec, List.of(new Point(1, 2), new Point(3, 4)), 32, 1);
  }

  @Test
  void firstDeletionOfAReopenedWriterIsGenerationOne() throws IOException {
    Directory directory = index(new GridFileCodec());
    assertEquals(4, Indexes.files(directory, "GridFile").size());
    for (String name : Indexes.files(directory, "GridFile")) {
      assertEquals(0, IndexFileNames.parseGeneration(name), name);
    }
    try (IndexWriter writer = new IndexWriter(directory, Indexes.config(new GridFileCodec()))) {
      int[] point = {1, 2};
      writer.deleteDocuments(IntPoint.newRangeQuery(Indexes.FIELD, point, point));
    }
    assertEquals(List.of("_0_1.liv"), Indexes.files(directory, ".liv"));
  }

  @Test
  void systemPropertyChoosesTheFormatUnlessTheBuilderDoes() throws IOException {
    assertEquals(List.of(2), versions(index(new GridFileCodec())));
    System.setProperty(PROPERTY, "1");
    assertEquals(List.of(1), versions(index(new GridFileCodec())));
    assertEquals(List.of(1), versions(index(Codec.forName("GridFile"))));
    assertEquals(List.of(1), versions(index(GridFileCodec.builder().build())));
    assertEquals(List.of(2), versions(index(GridFileCodec.builder().formatVersion(2).build())));
  }

  @Test
  void conversionTakesAnIndexBackToFormatOne() throws IOException {
    Directory directory = index(new GridFileCodec());
    System.setProperty(PROPERTY, "1");
    IndexConverter.toGrid(directory);
    assertEquals(List.of(1), versions(directory));
    assertEquals(Contents.of(index(Codec.getDefault())), Contents.of(directory));
  }

  @Test
  void unknownFormatIsRefusedByName() {
    assertEquals(
        "format version 3 is outside 1..2",
        assertThrows(IllegalArgumentException.class, () -> GridFileCodec.builder().formatVersion(3))
            .getMessage());
    System.setProperty(PROPERTY, "one");
    assertEquals(
        "-Dgridfile.formatVersion=one is outside 1..2",
        assertThrows(IllegalArgumentException.class, () -> GridFileCodec.builder().build())
            .getMessage());
  }

  /** It is the commit that fails, and not one segment, which CheckIndex would offer to drop. */
  @Test
  void segmentOfALaterFormatFailsTheCommit() throws IOException {
    Directory directory = index(new GridFileCodec());
    SegmentInfo segment = SegmentInfos.readLatestCommit(directory).info(0).info;
    new SegmentLabel(Codec.getDefault().getName(), 3).write(segment);
    directory.deleteFile("_0.si");
    Codec.getDefault().segmentInfoFormat().write(directory, segment, IOContext.DEFAULT);
    assertThrows(IndexFormatTooNewException.class, () -> SegmentInfos.readLatestCommit(directory));
    assertThrows(IndexFormatTooNewException.class, () -> DirectoryReader.open(directory));
  }

  /** Release 1.0.0 takes the whole attribute for a codec's name, as it reads the commit. */
  @Test
  void formatTwoNamesNoCodecThatTheFirstReleaseCouldFind() throws IOException {
    SegmentInfo segment = SegmentInfos.readLatestCommit(index(new GridFileCodec())).info(0).info;
    String label = segment.getAttribute("GridFile.wrapped");
    assertEquals(Codec.getDefault().getName() + ", grid format 2", label);
    assertThrows(IllegalArgumentException.class, () -> Codec.forName(label));
  }
}
