// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.internal.format.DirectoryNode;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.GridFileKind;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.gridfile.codec.internal.format.SumsWriter;
import org.gridfile.codec.internal.read.GridFilePointsReader;

/** Sends each field's points to a grid or to the wrapped codec. */
public final class GridFilePointsWriter extends PointsWriter {
  private final SegmentWriteState state;
  private final GridOptions options;
  private final List<Closeable> open = new ArrayList<>();
  private final PointsWriter wrapped;
  private final IndexOutput meta;
  private final IndexOutput index;
  private final IndexOutput data;

  /** Null in the first format, whose files stay as its release wrote them. */
  private final SumsWriter sums;

  public GridFilePointsWriter(
      SegmentWriteState state, GridOptions options, PointsFormat wrappedFormat) throws IOException {
    this.state = state;
    this.options = options;
    boolean success = false;
    try {
      // Written even if it gets no field: a merge is fast only if every segment has its reader.
      wrapped = wrappedFormat.fieldsWriter(state);
      open.add(wrapped);
      meta = create(GridFileKind.META);
      index = create(GridFileKind.DIRECTORY);
      data = create(GridFileKind.BUCKETS);
      if (SegmentLabel.read(state.segmentInfo).version() == SegmentLabel.VERSION_START) {
        sums = null;
      } else {
        sums = new SumsWriter(create(GridFileKind.SUMS));
        SegmentLabel.markSums(state.segmentInfo);
      }
      success = true;
    } finally {
      if (!success) {
        IOUtils.closeWhileHandlingException(open);
      }
    }
  }

  private IndexOutput create(GridFileKind kind) throws IOException {
    String name = kind.fileName(state.segmentInfo, state.segmentSuffix);
    IndexOutput out = state.directory.createOutput(name, state.context);
    open.add(out);
    kind.writeHeader(out, state);
    return out;
  }

  private boolean isGrid(FieldInfo info) {
    return GridField.supports(info) && options.fields().test(info.name);
  }

  @Override
  public void writeField(FieldInfo info, PointsReader reader) throws IOException {
    if (isGrid(info)) {
      SegmentPoints points = new SegmentPoints(info.getPointNumBytes());
      points.add(reader.getValues(info.name), doc -> doc);
      writeGrid(info, points);
    } else {
      wrapped.writeField(info, reader);
    }
  }

  private void writeGrid(FieldInfo info, PointSource points) throws IOException {
    // The sums of longer keys would overflow.
    SumsWriter ownSums = info.getPointNumBytes() == Integer.BYTES ? sums : null;
    GridBuilder builder =
        new GridBuilder(options, index, data, ownSums, state.segmentInfo.maxDoc());
    try (SpillingPartitioner partitioner =
        new SpillingPartitioner(builder, options, state, info.getPointNumBytes())) {
      DirectoryNode all = partitioner.write(points);
      if (all != null) {
        meta.writeInt(info.number);
        builder.finish(info, all).write(meta);
      }
    }
  }

  @Override
  public void merge(MergeState merge) throws IOException {
    List<FieldInfo> grids = new ArrayList<>();
    List<FieldInfo> others = new ArrayList<>();
    for (FieldInfo info : merge.mergeFieldInfos) {
      if (info.getPointDimensionCount() > 0) {
        (isGrid(info) ? grids : others).add(info);
      }
    }
    // This goes first because it verifies the wrapped files, which may also hold a grid's points.
    mergeWrapped(merge, others);
    for (PointsReader reader : merge.pointsReaders) {
      if (reader instanceof GridFilePointsReader ours) {
        ours.checkGridIntegrity();
      }
    }
    for (FieldInfo info : grids) {
      writeGrid(info, livePoints(merge, info));
    }
    finishGrids();
  }

  /**
   * Lucene merges 1D fields without sorting only if it is handed its own readers. The state is
   * changed in place, and restored, because its constructor differs between Lucene's minor
   * releases.
   */
  private void mergeWrapped(MergeState merge, List<FieldInfo> fields) throws IOException {
    FieldInfos allFields = merge.mergeFieldInfos;
    PointsReader[] readers = merge.pointsReaders.clone();
    try {
      merge.mergeFieldInfos = new FieldInfos(fields.toArray(new FieldInfo[0]));
      for (int i = 0; i < readers.length; i++) {
        if (readers[i] instanceof GridFilePointsReader ours
            && fields.stream().noneMatch(info -> ours.hasGrid(info.name))) {
          merge.pointsReaders[i] = ours.wrapped().getMergeInstance();
        }
      }
      wrapped.merge(merge);
    } finally {
      merge.mergeFieldInfos = allFields;
      System.arraycopy(readers, 0, merge.pointsReaders, 0, readers.length);
    }
  }

  private static PointSource livePoints(MergeState merge, FieldInfo info) throws IOException {
    SegmentPoints points = new SegmentPoints(info.getPointNumBytes());
    for (int i = 0; i < merge.pointsReaders.length; i++) {
      FieldInfo own = merge.fieldInfos[i].fieldInfo(info.name);
      if (merge.pointsReaders[i] != null && own != null && own.getPointDimensionCount() > 0) {
        PointValues values = merge.pointsReaders[i].getValues(info.name);
        if (values != null) {
          points.add(values, merge.docMaps[i]);
        }
      }
    }
    return points;
  }

  @Override
  public void finish() throws IOException {
    wrapped.finish();
    finishGrids();
  }

  private void finishGrids() throws IOException {
    CodecUtil.writeFooter(index);
    CodecUtil.writeFooter(data);
    if (sums != null) {
      sums.finish();
    }
    meta.writeInt(-1);
    meta.writeLong(index.getFilePointer());
    meta.writeLong(data.getFilePointer());
    CodecUtil.writeFooter(meta);
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
