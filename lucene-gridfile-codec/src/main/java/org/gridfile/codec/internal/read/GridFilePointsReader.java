// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.store.BufferedChecksumIndexInput;
import org.apache.lucene.store.ChecksumIndexInput;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.GridFileKind;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.gridfile.codec.internal.format.SumsReader;

/** Reads each field's points from its grid, or else from the wrapped codec. */
public final class GridFilePointsReader extends PointsReader {
  private final List<Closeable> open = new ArrayList<>();
  private final Map<String, GridPointValues> grids = new HashMap<>();
  private final IndexInput index;
  private final IndexInput data;

  /** Null in a segment without sums. */
  private final IndexInput sums;

  private final PointsReader wrapped;

  public GridFilePointsReader(SegmentReadState state, PointsFormat wrappedFormat)
      throws IOException {
    boolean success = false;
    try {
      index = open(GridFileKind.DIRECTORY, state);
      data = open(GridFileKind.BUCKETS, state);
      sums = SegmentLabel.hasSums(state.segmentInfo) ? open(GridFileKind.SUMS, state) : null;
      readMeta(state, sums == null ? Map.of() : SumsReader.readTables(sums));
      wrapped = wrappedFormat.fieldsReader(state);
      open.add(wrapped);
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(open);
      }
    }
  }

  private IndexInput open(GridFileKind kind, SegmentReadState state) throws IOException {
    String name = kind.fileName(state.segmentInfo, state.segmentSuffix);
    IndexInput in = state.directory.openInput(name, state.context);
    open.add(in);
    // The footer goes first, so that a file cut within its header is reported as damaged.
    CodecUtil.retrieveChecksum(in);
    in.seek(0);
    try {
      kind.checkHeader(in, state);
    } catch (IOException e) {
      // A flipped bit can look like another release's version, which the checksum disproves.
      CodecUtil.checksumEntireFile(in);
      throw e;
    }
    return in;
  }

  private void readMeta(SegmentReadState state, Map<Integer, SumsReader.Table> tables)
      throws IOException {
    String name = GridFileKind.META.fileName(state.segmentInfo, state.segmentSuffix);
    long indexLength = 0;
    long dataLength = 0;
    try (ChecksumIndexInput meta =
        new BufferedChecksumIndexInput(state.directory.openInput(name, IOContext.READONCE))) {
      Throwable failure = null;
      try {
        GridFileKind.META.checkHeader(meta, state);
        for (int number = meta.readInt(); number != -1; number = meta.readInt()) {
          FieldInfo info = number < 0 ? null : state.fieldInfos.fieldInfo(number);
          if (info == null) {
            throw new CorruptIndexException("unknown field number " + number, meta);
          }
          grids.put(
              info.name,
              new GridPointValues(GridField.read(meta, info), index, data, tables.get(number)));
        }
        indexLength = meta.readLong();
        dataLength = meta.readLong();
      } catch (IOException | RuntimeException e) {
        failure = e;
      }
      CodecUtil.checkFooter(meta, failure);
    }
    checkLength(index, indexLength);
    checkLength(data, dataLength);
  }

  private static void checkLength(IndexInput in, long expected) throws CorruptIndexException {
    if (in.length() != expected) {
      throw new CorruptIndexException(
          "the file has " + in.length() + " bytes, but was written with " + expected, in);
    }
  }

  public boolean hasGrid(String field) {
    return grids.containsKey(field);
  }

  public PointsReader wrapped() {
    return wrapped;
  }

  @Override
  public PointValues getValues(String field) throws IOException {
    PointValues grid = grids.get(field);
    return grid != null ? grid : wrapped.getValues(field);
  }

  @Override
  public void checkIntegrity() throws IOException {
    checkGridIntegrity();
    for (GridPointValues grid : grids.values()) {
      grid.checkSums();
    }
    wrapped.checkIntegrity();
  }

  /**
   * Verifies the checksums of our files. That is enough for a merge, which adds up its own sums.
   */
  public void checkGridIntegrity() throws IOException {
    CodecUtil.checksumEntireFile(index);
    CodecUtil.checksumEntireFile(data);
    if (sums != null) {
      CodecUtil.checksumEntireFile(sums);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
