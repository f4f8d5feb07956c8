// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/** The three files of a segment. They have BKD's extensions, by which hosts choose to map them. */
public enum GridFileKind {
  META("kdm", "GridFileMeta"),
  DIRECTORY("kdi", "GridFileDirectory"),
  BUCKETS("kdd", "GridFileBuckets");

  private static final int VERSION_START = 1;
  private static final int VERSION_CURRENT = VERSION_START;

  private final String extension;
  private final String codecName;

  GridFileKind(String extension, String codecName) {
    this.extension = extension;
    this.codecName = codecName;
  }

  public String fileName(SegmentInfo segment, String segmentSuffix) {
    return IndexFileNames.segmentFileName(segment.name, suffix(segmentSuffix), extension);
  }

  public void writeHeader(DataOutput out, SegmentWriteState state) throws IOException {
    CodecUtil.writeIndexHeader(
        out, codecName, VERSION_CURRENT, state.segmentInfo.getId(), suffix(state.segmentSuffix));
  }

  public void checkHeader(DataInput in, SegmentReadState state) throws IOException {
    CodecUtil.checkIndexHeader(
        in,
        codecName,
        VERSION_START,
        VERSION_CURRENT,
        state.segmentInfo.getId(),
        suffix(state.segmentSuffix));
  }

  private static String suffix(String segmentSuffix) {
    return segmentSuffix.isEmpty() ? "GridFile" : segmentSuffix + "_GridFile";
  }
}
