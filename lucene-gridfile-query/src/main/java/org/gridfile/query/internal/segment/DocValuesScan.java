// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** Shows a visitor the doc values of the accepted documents, as buckets. */
final class DocValuesScan {
  private static final int BATCH = 256;

  private DocValuesScan() {}

  static boolean isPossible(LeafPoints points) {
    FieldInfo info = points.reader.getFieldInfos().fieldInfo(points.field);
    return info != null && info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  /** With null {@code accepted}, it reads all documents. */
  static void run(LeafPoints points, AcceptedDocs accepted, PointVisitor visitor)
      throws IOException {
    SortedNumericDocValues values = DocValues.getSortedNumeric(points.reader, points.field);
    NumericDocValues single = DocValues.unwrapSingleton(values);
    DocIdSetIterator hits =
        accepted == null ? DocIdSetIterator.all(points.maxDoc()) : accepted.hits();
    Bits liveDocs = accepted == null ? null : accepted.liveDocs();
    DecodedBucket bucket = new DecodedBucket();
    int[] docs = new int[(int) Math.max(16, Math.min(BATCH, hits.cost()))];
    int doc = hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    while (doc != DocIdSetIterator.NO_MORE_DOCS) {
      points.checkCancelled();
      // With the doc IDs at hand first, the reads of their values wait for memory together.
      int count = 0;
      for (; doc != DocIdSetIterator.NO_MORE_DOCS && count < docs.length; doc = hits.nextDoc()) {
        docs[count++] = doc;
      }
      count = liveDocs == null ? count : keepLive(docs, count, liveDocs);
      bucket.clear(count);
      if (single != null) {
        read(single, docs, count, bucket);
      } else {
        read(values, docs, count, bucket);
      }
      if (bucket.added() > 0 && bucket.open(points.bounds()).retain(visitor.bounds()) > 0) {
        visitor.scan(bucket);
      }
    }
  }

  private static int keepLive(int[] docs, int count, Bits liveDocs) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      docs[kept] = docs[i];
      kept += liveDocs.get(docs[i]) ? 1 : 0;
    }
    return kept;
  }

  private static void read(NumericDocValues values, int[] docs, int count, DecodedBucket bucket)
      throws IOException {
    for (int i = 0; i < count; i++) {
      if (values.advanceExact(docs[i])) {
        long value = values.longValue();
        bucket.add(docs[i], value >> 32, (int) value);
      }
    }
  }

  private static void read(
      SortedNumericDocValues values, int[] docs, int count, DecodedBucket bucket)
      throws IOException {
    for (int i = 0; i < count; i++) {
      for (int left = values.advanceExact(docs[i]) ? values.docValueCount() : 0; left > 0; left--) {
        long value = values.nextValue();
        bucket.add(docs[i], value >> 32, (int) value);
      }
    }
  }
}
