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

/** The files of a segment. They have BKD's extensions, by which hosts choose to map them. */
public enum GridFileKind {
  META("kdm", "GridFileMeta"),
  DIRECTORY("kdi", "GridFileDirectory"),
  BUCKETS("kdd", "GridFileBuckets"),

  /** Only in a segment that {@linkplain SegmentLabel#hasSums has sums}. */
  SUMS("kdi", "GridFileSums");

  private final String extension;
  private final String codecName;

  GridFileKind(String extension, String codecName) {
    this.extension = extension;
    this.codecName = codecName;
  }

  public String fileName(SegmentInfo segment, String segmentSuffix) throws IOException {
    String suffix = suffix(segmentSuffix, SegmentLabel.read(segment).version());
    return IndexFileNames.segmentFileName(segment.name, suffix, extension);
  }

  public void writeHeader(DataOutput out, SegmentWriteState state) throws IOException {
    int version = SegmentLabel.read(state.segmentInfo).version();
    String suffix = suffix(state.segmentSuffix, version);
    CodecUtil.writeIndexHeader(out, codecName, version, state.segmentInfo.getId(), suffix);
  }

  public void checkHeader(DataInput in, SegmentReadState state) throws IOException {
    int version = SegmentLabel.read(state.segmentInfo).version();
    String suffix = suffix(state.segmentSuffix, version);
    CodecUtil.checkIndexHeader(in, codecName, version, version, state.segmentInfo.getId(), suffix);
  }

  /**
   * Lucene reads {@code _0_Name} as generation "name" in base 36, and {@code _0_Name_0} as none.
   */
  private String suffix(String segmentSuffix, int version) {
    String own =
        this == SUMS
            ? "GridFileSums_0"
            : version == SegmentLabel.VERSION_START ? "GridFile" : "GridFile_0";
    return segmentSuffix.isEmpty() ? own : segmentSuffix + "_" + own;
  }
}
