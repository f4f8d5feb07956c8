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

  /** Reads the live ones among some hits. Either may be null, for all documents. */
  static void run(LeafPoints points, DocIdSetIterator hits, Bits liveDocs, PointVisitor visitor)
      throws IOException {
    SortedNumericDocValues values = DocValues.getSortedNumeric(points.reader, points.field);
    NumericDocValues single = DocValues.unwrapSingleton(values);
    int maxDoc = points.maxDoc();
    DecodedBucket bucket = new DecodedBucket();
    int[] docs = new int[(int) Math.max(16, Math.min(BATCH, hits == null ? maxDoc : hits.cost()))];
    int doc = hits == null ? 0 : hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    while (doc < maxDoc) {
      points.checkCancelled();
      // With the doc IDs at hand first, the reads of their values wait for memory together.
      int count;
      if (hits == null) {
        int end = doc + Math.min(docs.length, maxDoc - doc);
        count = listLive(doc, end, liveDocs, docs);
        doc = end;
      } else {
        count = listLive(hits, liveDocs, docs);
        doc = hits.docID();
      }
      bucket.clear(count);
      if (single != null) {
        bucket.add(docs, count, single);
      } else {
        read(values, docs, count, bucket);
      }
      if (bucket.added() > 0 && bucket.open(points.bounds()).retain(visitor.bounds()) > 0) {
        visitor.scan(bucket);
      }
    }
  }

  private static int listLive(int from, int to, Bits liveDocs, int[] docs) {
    int count = 0;
    for (int doc = from; doc < to; doc++) {
      docs[count] = doc;
      count += liveDocs == null || liveDocs.get(doc) ? 1 : 0;
    }
    return count;
  }

  /** Lists the live ones among the next hits, as many as the array has places. */
  private static int listLive(DocIdSetIterator hits, Bits liveDocs, int[] docs) throws IOException {
    int count = 0;
    int doc = hits.docID();
    for (int left = docs.length; left > 0 && doc != DocIdSetIterator.NO_MORE_DOCS; left--) {
      docs[count] = doc;
      count += liveDocs == null || liveDocs.get(doc) ? 1 : 0;
      doc = hits.nextDoc();
    }
    return count;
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
