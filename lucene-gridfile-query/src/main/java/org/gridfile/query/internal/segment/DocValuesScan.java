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
import org.gridfile.core.internal.Box;

/**
 * Shows a visitor the doc values of some documents, as buckets in order of doc ID. All points of a
 * document are in one bucket.
 */
public final class DocValuesScan {
  /** Large enough for the processor to prefetch the values, small enough to stay in its cache. */
  public static final int BATCH = 1024;

  private static final Pool<Buffers> POOL = new Pool<>(Buffers::new);

  private static final class Buffers {
    final DecodedBucket bucket = new DecodedBucket();
    final int[] docs = new int[BATCH];
    final long[] read = new long[BATCH];
  }

  /** Takes documents one by one, in order, from a caller that has run the filter itself. */
  public static final class Collector {
    private final DocValuesScan scan;
    private final PointVisitor visitor;
    private int count;

    public Collector(LeafPoints points, PointVisitor visitor) throws IOException {
      this.visitor = visitor;
      scan = new DocValuesScan(points, new Buffers());
    }

    public void collect(int doc) throws IOException {
      scan.docs[count++] = doc;
      if (count == BATCH) {
        flush();
      }
    }

    /** Shows the visitor the documents that wait. */
    public void flush() throws IOException {
      int waiting = count;
      count = 0;
      scan.show(waiting, visitor);
    }
  }

  private final Box bounds;
  private final SortedNumericDocValues values;
  private final NumericDocValues single;
  private final boolean dense;
  private final DecodedBucket bucket;
  private final int[] docs;
  private final long[] read;

  private DocValuesScan(LeafPoints points, Buffers buffers) throws IOException {
    bounds = points.bounds();
    values = DocValues.getSortedNumeric(points.reader, points.field);
    single = DocValues.unwrapSingleton(values);
    dense = isDense(values, points.maxDoc());
    bucket = buffers.bucket;
    docs = buffers.docs;
    read = buffers.read;
  }

  public static boolean isPossible(LeafPoints points) {
    FieldInfo info = points.reader.getFieldInfos().fieldInfo(points.field);
    return info != null && info.getDocValuesType() == DocValuesType.SORTED_NUMERIC;
  }

  /** Returns whether each of a segment's documents has exactly one value. */
  public static boolean isDense(SortedNumericDocValues values, int maxDoc) {
    NumericDocValues single = DocValues.unwrapSingleton(values);
    return single != null && single.cost() == maxDoc;
  }

  /**
   * Reads the live ones among some hits. Either may be null, for all documents. Each step has a
   * short loop of its own, so that many reads wait for memory at once.
   */
  public static void run(
      LeafPoints points, DocIdSetIterator hits, Bits liveDocs, PointVisitor visitor)
      throws IOException {
    int maxDoc = points.maxDoc();
    Buffers buffers = POOL.take();
    DocValuesScan scan = new DocValuesScan(points, buffers);

    int doc = hits == null ? 0 : hits.docID() < 0 ? hits.nextDoc() : hits.docID();
    while (doc < maxDoc) {
      points.checkCancelled();
      int count = hits == null ? scan.listRange(doc, maxDoc) : scan.listHits(hits);
      doc = hits == null ? doc + count : hits.docID();
      scan.show(liveDocs == null ? count : scan.keepLive(liveDocs, count), visitor);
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

  private void show(int count, PointVisitor visitor) throws IOException {
    read(count);
    if (bucket.added() > 0 && bucket.open(bounds).retain(visitor.bounds()) > 0) {
      visitor.scan(bucket);
    }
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
