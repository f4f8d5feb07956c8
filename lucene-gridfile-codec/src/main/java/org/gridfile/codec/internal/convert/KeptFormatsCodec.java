// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.convert;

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

  public KeptFormatsCodec(IndexReader reader, SegmentInfos segments) {
    this(WrappedCodec.standard(), reader, segments);
  }

  private KeptFormatsCodec(Codec standard, IndexReader reader, SegmentInfos segments) {
    super(standard.getName(), standard);
    postings = kept(reader, PerFieldPostingsFormat.PER_FIELD_FORMAT_KEY, PostingsFormat::forName);
    docValues =
        kept(reader, PerFieldDocValuesFormat.PER_FIELD_FORMAT_KEY, DocValuesFormat::forName);
    vectors =
        kept(reader, PerFieldKnnVectorsFormat.PER_FIELD_FORMAT_KEY, KnnVectorsFormat::forName);
    bestCompression =
        segments.asList().stream()
            .map(segment -> segment.info.getAttribute(Lucene90StoredFieldsFormat.MODE_KEY))
            .anyMatch(Lucene90StoredFieldsFormat.Mode.BEST_COMPRESSION.name()::equals);
  }

  private static <T> Map<String, T> kept(IndexReader reader, String key, Function<String, T> find) {
    Map<String, T> formats = new HashMap<>();
    for (LeafReaderContext leaf : reader.leaves()) {
      for (FieldInfo field : leaf.reader().getFieldInfos()) {
        String name = field.getAttribute(key);
        T format = name == null ? null : find.apply(name);
        // The formats of older Lucenes cannot write.
        if (format != null && !format.getClass().getName().contains(".backward_codecs.")) {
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
