// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.convert;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.KnnVectorsFormat;
import org.apache.lucene.codecs.PostingsFormat;
import org.apache.lucene.codecs.StoredFieldsFormat;
import org.apache.lucene.codecs.lucene90.Lucene90StoredFieldsFormat;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.codecs.perfield.PerFieldKnnVectorsFormat;
import org.apache.lucene.codecs.perfield.PerFieldPostingsFormat;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentInfos;
import org.gridfile.codec.internal.wrap.WrappedCodec;

/**
 * Lucene's default codec, set up as an existing index was written. Without this a conversion would
 * turn a suggester's field into plain postings, and quantized vectors into floats.
 */
public final class KeptFormatsCodec extends FilterCodec {
  private final Map<String, PostingsFormat> postings;
  private final Map<String, DocValuesFormat> docValues;
  private final Map<String, KnnVectorsFormat> vectors;
  private final boolean bestCompression;

  public KeptFormatsCodec(IndexReader reader, SegmentInfos segments) throws IOException {
    this(WrappedCodec.standard(), reader, segments);
  }

  private KeptFormatsCodec(Codec standard, IndexReader reader, SegmentInfos segments)
      throws IOException {
    super(standard.getName(), standard);
    postings =
        kept(
            reader,
            PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY,
            PostingsFormat::forName,
            PostingsFormat::fieldsConsumer);
    docValues =
        kept(
            reader,
            PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY,
            DocValuesFormat::forName,
            DocValuesFormat::fieldsConsumer);
    vectors =
        kept(
            reader,
            PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY,
            KnnVectorsFormat::forName,
            KnnVectorsFormat::fieldsWriter);
    bestCompression =
        segments.asList().stream()
            .map(segment -> segment.info.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY))
            .anyMatch(Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION.name()::equals);
  }

  /** Returns the format of each field that has one which can still be written. */
  private <T> Map<String, T> kept(
      IndexReader reader, String key, Function<String, T> find, Writability.Opener<T> opener)
      throws IOException {
    Map<String, T> formats = new HashMap<>();
    Map<String, Boolean> usable = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      for (FieldInfo field : leaf.reader().getFieldInfos()) {
        String name = field.getAttribute(key);
        if (name == null) {
          continue;
        }
        T format = find.apply(name);
        if (!usable.containsKey(name)) {
          // Some formats of older Lucenes can write, but only to update their old segments.
          boolean old = format.getClass().getName().contains(".backward_codecs.");
          usable.put(name, !old && Writability.canWrite(format, opener, delegate));
        }
        if (usable.get(name)) {
          formats.put(field.name, format);
        }
      }
    }
    return formats;
  }

  @Override
  public PostingsFormat postingsFormat() {
    if (!(delegate.postingsFormat() instanceof PerFieldPostingsFormat standard)) {
      return delegate.postingsFormat();
    }
    return new PerFieldPostingsFormat() {
      @Override
      public PostingsFormat getPostingsFormatForField(String field) {
        return postings.getOrDefault(field, standard.getPostingsFormatForField(field));
      }
    };
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    if (!(delegate.docValuesFormat() instanceof PerFieldDocValuesFormat standard)) {
      return delegate.docValuesFormat();
    }
    return new PerFieldDocValuesFormat() {
      @Override
      public DocValuesFormat getDocValuesFormatForField(String field) {
        return docValues.getOrDefault(field, standard.getDocValuesFormatForField(field));
      }
    };
  }

  @Override
  public KnnVectorsFormat knnVectorsFormat() {
    if (!(delegate.knnVectorsFormat() instanceof PerFieldKnnVectorsFormat standard)) {
      return delegate.knnVectorsFormat();
    }
    return new PerFieldKnnVectorsFormat() {
      @Override
      public KnnVectorsFormat getKnnVectorsFormatForField(String field) {
        return vectors.getOrDefault(field, standard.getKnnVectorsFormatForField(field));
      }
    };
  }

  @Override
  public StoredFieldsFormat storedFieldsFormat() {
    return bestCompression && delegate.storedFieldsFormat() instanceof Lucene90StoredFieldsFormat
        ? new Lucene90StoredFieldsFormat(Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION)
        : delegate.storedFieldsFormat();
  }
}
