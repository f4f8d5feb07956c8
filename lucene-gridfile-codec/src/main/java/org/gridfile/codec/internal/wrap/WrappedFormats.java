// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FieldInfosFormat;
import org.apache.lucene.codecs.FieldsConsumer;
import org.apache.lucene.codecs.FieldsProducer;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.KnnVectorsReader;
import org.apache.lucene.codecs.KnnVectorsWriter;
import org.apache.lucene.codecs.LiveDocsFormat;
import org.apache.lucene.codecs.NormsConsumer;
import org.apache.lucene.codecs.NormsFormat;
import org.apache.lucene.codecs.NormsProducer;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.SegmentInfoFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.StoredFieldsReader;
import org.apache.lucene.codecs.StoredFieldsWriter;
import org.apache.lucene.codecs.TermVectorsFormat;
import org.apache.lucene.codecs.TermVectorsReader;
import org.apache.lucene.codecs.TermVectorsWriter;
import org.apache.lucene.codecs.lucene99.Lucene99SegmentInfoFormat;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.util.Bits;

/** Formats that pass each call to the codec that its segment wraps. */
public final class WrappedFormats {
  private WrappedFormats() {}

  /** The one format that is fixed, since the wrapped codec's name is inside its file. */
  public static SegmentInfoFormat segmentInfoFormat(WrappedCodec wrapped) {
    SegmentInfoFormat fixed = new Lucene99SegmentInfoFormat();
    return new SegmentInfoFormat() {
      @Override
      public void write(Directory dir, SegmentInfo si, IOContext context) throws IOException {
        wrapped.forWriting(si);
        fixed.write(dir, si, context);
      }

      @Override
      public SegmentInfo read(Directory dir, String name, byte[] id, IOContext context)
          throws IOException {
        SegmentInfo si = fixed.read(dir, name, id, context);
        // A missing jar must fail the commit, not the segment, or CheckIndex -exorcise drops it.
        wrapped.forReading(si);
        return si;
      }
    };
  }

  public static PostingsFormat postingsFormat(WrappedCodec wrapped) {
    return new PostingsFormat(WrappedCodec.GRID_FILE) {
      @Override
      public FieldsConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
        return wrapped.forWriting(state.segmentInfo).postingsFormat().fieldsConsumer(state);
      }

      @Override
      public FieldsProducer fieldsProducer(SegmentReadState state) throws IOException {
        return wrapped.forReading(state.segmentInfo).postingsFormat().fieldsProducer(state);
      }
    };
  }

  public static DocValuesFormat docValuesFormat(WrappedCodec wrapped) {
    return new DocValuesFormat(WrappedCodec.GRID_FILE) {
      @Override
      public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
        return wrapped.forWriting(state.segmentInfo).docValuesFormat().fieldsConsumer(state);
      }

      @Override
      public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
        return wrapped.forReading(state.segmentInfo).docValuesFormat().fieldsProducer(state);
      }
    };
  }

  public static NormsFormat normsFormat(WrappedCodec wrapped) {
    return new NormsFormat() {
      @Override
      public NormsConsumer normsConsumer(SegmentWriteState state) throws IOException {
        return wrapped.forWriting(state.segmentInfo).normsFormat().normsConsumer(state);
      }

      @Override
      public NormsProducer normsProducer(SegmentReadState state) throws IOException {
        return wrapped.forReading(state.segmentInfo).normsFormat().normsProducer(state);
      }
    };
  }

  public static KnnVectorsFormat knnVectorsFormat(WrappedCodec wrapped) {
    return new KnnVectorsFormat(WrappedCodec.GRID_FILE) {
      @Override
      public KnnVectorsWriter fieldsWriter(SegmentWriteState state) throws IOException {
        return wrapped.forWriting(state.segmentInfo).knnVectorsFormat().fieldsWriter(state);
      }

      @Override
      public KnnVectorsReader fieldsReader(SegmentReadState state) throws IOException {
        return wrapped.forReading(state.segmentInfo).knnVectorsFormat().fieldsReader(state);
      }

      @Override
      public int getMaxDimensions(String field) {
        return wrapped.forNewSegments().knnVectorsFormat().getMaxDimensions(field);
      }
    };
  }

  public static StoredFieldsFormat storedFieldsFormat(WrappedCodec wrapped) {
    return new StoredFieldsFormat() {
      @Override
      public StoredFieldsWriter fieldsWriter(Directory dir, SegmentInfo si, IOContext context)
          throws IOException {
        return wrapped.forWriting(si).storedFieldsFormat().fieldsWriter(dir, si, context);
      }

      @Override
      public StoredFieldsReader fieldsReader(
          Directory dir, SegmentInfo si, FieldInfos infos, IOContext context) throws IOException {
        return wrapped.forReading(si).storedFieldsFormat().fieldsReader(dir, si, infos, context);
      }
    };
  }

  public static TermVectorsFormat termVectorsFormat(WrappedCodec wrapped) {
    return new TermVectorsFormat() {
      @Override
      public TermVectorsWriter vectorsWriter(Directory dir, SegmentInfo si, IOContext context)
          throws IOException {
        return wrapped.forWriting(si).termVectorsFormat().vectorsWriter(dir, si, context);
      }

      @Override
      public TermVectorsReader vectorsReader(
          Directory dir, SegmentInfo si, FieldInfos infos, IOContext context) throws IOException {
        return wrapped.forReading(si).termVectorsFormat().vectorsReader(dir, si, infos, context);
      }
    };
  }

  public static FieldInfosFormat fieldInfosFormat(WrappedCodec wrapped) {
    return new FieldInfosFormat() {
      @Override
      public void write(
          Directory dir, SegmentInfo si, String suffix, FieldInfos infos, IOContext context)
          throws IOException {
        wrapped.forWriting(si).fieldInfosFormat().write(dir, si, suffix, infos, context);
      }

      @Override
      public FieldInfos read(Directory dir, SegmentInfo si, String suffix, IOContext context)
          throws IOException {
        return wrapped.forReading(si).fieldInfosFormat().read(dir, si, suffix, context);
      }
    };
  }

  public static LiveDocsFormat liveDocsFormat(WrappedCodec wrapped) {
    return new LiveDocsFormat() {
      @Override
      public void writeLiveDocs(
          Bits bits, Directory dir, SegmentCommitInfo commit, int newDeletes, IOContext context)
          throws IOException {
        wrapped
            .forWriting(commit.info)
            .liveDocsFormat()
            .writeLiveDocs(bits, dir, commit, newDeletes, context);
      }

      @Override
      public Bits readLiveDocs(Directory dir, SegmentCommitInfo commit, IOContext context)
          throws IOException {
        return wrapped.forReading(commit.info).liveDocsFormat().readLiveDocs(dir, commit, context);
      }

      @Override
      public void files(SegmentCommitInfo commit, Collection<String> files) throws IOException {
        // Lucene also asks this of a merge's target before anything of it is written.
        wrapped.peek(commit.info).liveDocsFormat().files(commit, files);
      }
    };
  }
}
