// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.io.IOException;
import org.apache.lucene.codecs.PointsFormat;
import org.apache.lucene.codecs.PointsReader;
import org.apache.lucene.codecs.PointsWriter;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.gridfile.codec.internal.read.GridFilePointsReader;
import org.gridfile.codec.internal.write.GridFilePointsWriter;
import org.gridfile.codec.internal.write.GridOptions;

/**
 * Stores 2D points as twin grid files, and hands all other points to the wrapped codec. The files
 * are described in docs/format.md.
 */
public final class GridFilePointsFormat extends PointsFormat {
  private final WrappedCodec wrapped;
  private final GridOptions options;

  public GridFilePointsFormat(WrappedCodec wrapped, GridOptions options) {
    this.wrapped = wrapped;
    this.options = options;
  }

  @Override
  public PointsWriter fieldsWriter(SegmentWriteState state) throws IOException {
    return new GridFilePointsWriter(
        state, options, wrapped.forWriting(state.segmentInfo).pointsFormat());
  }

  @Override
  public PointsReader fieldsReader(SegmentReadState state) throws IOException {
    return new GridFilePointsReader(state, wrapped.forReading(state.segmentInfo).pointsFormat());
  }
}
