// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/** The three files of a segment. They have BKD's extensions, by which hosts choose to map them. */
enum GridFileKind {
  META("kdm", "GridFileMeta"),
  DIRECTORY("kdi", "GridFileDirectory"),
  BUCKETS("kdd", "GridFileBuckets");

  private final String extension;
  private final String codecName;

  GridFileKind(String extension, String codecName) {
    this.extension = extension;
    this.codecName = codecName;
  }

  String fileName(SegmentInfo segment, String segmentSuffix) {
    return IndexFileNames.segmentFileName(segment.name, suffix(segmentSuffix), extension);
  }

  void writeHeader(DataOutput out, SegmentWriteState state) throws IOException {
    CodecUtil.writeIndexHeader(
        out,
        codecName,
        GridFilePointsFormat.VERSION_CURRENT,
        state.segmentInfo.getId(),
        suffix(state.segmentSuffix));
  }

  void checkHeader(DataInput in, SegmentReadState state) throws IOException {
    CodecUtil.checkIndexHeader(
        in,
        codecName,
        GridFilePointsFormat.VERSION_START,
        GridFilePointsFormat.VERSION_CURRENT,
        state.segmentInfo.getId(),
        suffix(state.segmentSuffix));
  }

  private static String suffix(String segmentSuffix) {
    return segmentSuffix.isEmpty() ? "GridFile" : segmentSuffix + "_GridFile";
  }
}
