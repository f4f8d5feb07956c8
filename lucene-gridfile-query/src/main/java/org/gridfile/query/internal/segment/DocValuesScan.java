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

/** Shows a visitor the doc values of some documents, as buckets. */
public final class DocValuesScan {
  private static final int BATCH = 256;

  private final SortedNumericDocValues values;
  private final NumericDocValues single;
  private final Bits liveDocs;
  private final DecodedBucket bucket = new DecodedBucket();

  private DocValuesScan(SortedNumericDocValues values, Bits liveDocs) {
    this.values = values;
    this.liveDocs = liveDocs;
    single = DocValues.unwrapSingleton(values);
  }

  public static boolean isPossible(LeafPoints points) {
    FieldInfo info = points.reader.getFieldInfos().fieldInfo(points.field);
    return info != null && info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  /** Reads the live ones among some hits. Either may be null, for all documents. */
  static void run(LeafPoints points, DocIdSetIterator hits, Bits liveDocs, PointVisitor visitor)
      throws IOException {
    DocValuesScan scan =
        new DocValuesScan(DocValues.getSortedNumeric(points.reader, points.field), liveDocs);
    DecodedBucket bucket = scan.bucket;
    int maxDoc = points.maxDoc();
    int batch = (int) Math.max(16, Math.min(BATCH, hits == null ? maxDoc : hits.cost()));
    int doc = hits == null ? 0 : hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    while (doc < maxDoc) {
      points.checkCancelled();
      bucket.clearForValues(batch);
      doc =
          hits == null
              ? scan.readRange(doc, doc + Math.min(batch, maxDoc - doc))
              : scan.readHits(hits, batch);
      if (bucket.added() > 0 && bucket.open(points.bounds()).retain(visitor.bounds()) > 0) {
        visitor.scan(bucket);
      }
    }
  }

  /** Returns the next document. */
  private int readRange(int from, int to) throws IOException {
    for (int doc = from; doc < to; doc++) {
      read(doc);
    }
    return to;
  }

  /** Returns the next hit. */
  private int readHits(DocIdSetIterator hits, int most) throws IOException {
    int doc = hits.docID();
    for (int left = most; left > 0 && doc != DocIdSetIterator.NO_MORE_DOCS; left--) {
      read(doc);
      doc = hits.nextDoc();
    }
    return doc;
  }

  private void read(int doc) throws IOException {
    if (liveDocs != null && !liveDocs.get(doc)) {
      return;
    }
    if (single == null) {
      readSeveral(doc);
    } else if (single.advanceExact(doc)) {
      bucket.addValue(doc, single.longValue());
    }
  }

  private void readSeveral(int doc) throws IOException {
    for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
      long value = values.nextValue();
      int y = (int) value;
      bucket.add(doc, value >> 32, y);
    }
  }
}
