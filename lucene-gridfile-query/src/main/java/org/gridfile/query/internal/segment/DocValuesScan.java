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
import org.gridfile.codec.internal.read.Pool;

/** Shows a visitor the doc values of some documents, as buckets. */
public final class DocValuesScan {
  /** Memory streams in only while values are read, and takes a while to get going each time. */
  private static final int BATCH = 1024;

  private static final Pool<Buffers> POOL = new Pool<>(Buffers::new);

  private static final class Buffers {
    final DecodedBucket bucket = new DecodedBucket();
    final int[] docs = new int[BATCH];
    final long[] read = new long[BATCH];
  }

  private final SortedNumericDocValues values;
  private final NumericDocValues single;
  private final boolean dense;
  private final DecodedBucket bucket;
  private final int[] docs;
  private final long[] read;

  private DocValuesScan(LeafPoints points, Buffers buffers) throws IOException {
    values = DocValues.getSortedNumeric(points.reader, points.field);
    single = DocValues.unwrapSingleton(values);
    dense = single != null && single.cost() == points.maxDoc();
    bucket = buffers.bucket;
    docs = buffers.docs;
    read = buffers.read;
  }

  public static boolean isPossible(LeafPoints points) {
    FieldInfo info = points.reader.getFieldInfos().fieldInfo(points.field);
    return info != null && info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  /**
   * Reads the live ones among some hits. Either may be null, for all documents. Each step has a
   * short loop of its own, so that many reads wait for memory at once.
   */
  static void run(LeafPoints points, DocIdSetIterator hits, Bits liveDocs, PointVisitor visitor)
      throws IOException {
    int maxDoc = points.maxDoc();
    Buffers buffers = POOL.take();
    DocValuesScan scan = new DocValuesScan(points, buffers);
    DecodedBucket bucket = scan.bucket;
    int doc = hits == null ? 0 : hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    while (doc < maxDoc) {
      points.checkCancelled();
      int count = hits == null ? scan.listRange(doc, maxDoc) : scan.listHits(hits);
      doc = hits == null ? doc + count : hits.docID();
      scan.read(liveDocs == null ? count : scan.keepLive(liveDocs, count));
      if (bucket.added() > 0 && bucket.open(points.bounds()).retain(visitor.bounds()) > 0) {
        visitor.scan(bucket);
      }
    }
    // Documents of many points may have grown the bucket without limit.
    if (scan.single != null) {
      POOL.giveBack(buffers);
    }
  }

  private int listRange(int from, int to) {
    int count = Math.min(docs.length, to - from);
    for (int i = 0; i < count; i++) {
      docs[i] = from + i;
    }
    return count;
  }

  private int listHits(DocIdSetIterator hits) throws IOException {
    int count = 0;
    for (int doc = hits.docID();
        count < docs.length && doc != DocIdSetIterator.NO_MORE_DOCS;
        doc = hits.nextDoc()) {
      docs[count++] = doc;
    }
    return count;
  }

  private int keepLive(Bits liveDocs, int count) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int doc = docs[i];
      docs[kept] = doc;
      kept += liveDocs.get(doc) ? 1 : 0;
    }
    return kept;
  }

  private void read(int count) throws IOException {
    bucket.clearForValues(docs.length);
    if (dense) {
      BulkDocs.readValues(single, docs, count, read);
      bucket.addValues(docs, read, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      int doc = docs[i];
      for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
        long value = values.nextValue();
        int y = (int) value;
        bucket.add(doc, value >> 32, y);
      }
    }
  }
}
