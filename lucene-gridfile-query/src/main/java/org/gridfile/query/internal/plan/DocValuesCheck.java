// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader.CacheHelper;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.SegmentReader;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.MaskKey;
import org.gridfile.query.internal.cache.SegmentMap;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * Finds out whether a segment's doc values are its points. Each side's triples of document, x and y
 * are hashed, and the 64-bit sums compared. The verdict lasts as long as the segment, whatever the
 * size of the cache.
 */
final class DocValuesCheck implements PointVisitor {
  /** A wrapper may show other points or doc values than its segment has. */
  private record View(String field, long points, List<Class<?>> wrappers) {}

  private static final class Verdict {
    /** Nanoseconds that searches have lost because the doc values are not yet verified. */
    final DoubleAdder lost = new DoubleAdder();

    /** Null until they have been compared. */
    volatile Boolean agree;
  }

  private static final SegmentMap<View, Verdict> VERDICTS = new SegmentMap<>(Verdict::new);

  private long sum;

  private DocValuesCheck() {}

  /**
   * Returns whether the doc values are known to be the points. They are compared once searches have
   * lost as much time as that takes.
   *
   * @param lostNanos what this search loses if the answer is no
   */
  static boolean agree(LeafPoints points, double lostNanos) throws IOException {
    CacheHelper core = points.reader.getCoreCacheHelper();
    List<Class<?>> wrappers = new ArrayList<>(0);
    if (core == null || MaskKey.unwrap(points.reader, wrappers) == null) {
      return false;
    }
    Verdict verdict = VERDICTS.get(core, new View(points.field, points.size(), wrappers));
    if (verdict.agree == null) {
      verdict.lost.add(lostNanos);
      if (verdict.lost.sum() > CostModel.compareDocValues(points.size())) {
        verdict.agree = sum(new Walk(points)) == sum(Walk.byDocument(points, null));
      }
    }
    return Boolean.TRUE.equals(verdict.agree);
  }

  /**
   * Returns whether it is plain that no document failed between its point and its doc value: each
   * has one of both, or else a merge wrote the segment, which drops such documents.
   */
  static boolean isComplete(LeafPoints points) throws IOException {
    if (points.size() == points.maxDoc()
        && points.isSingleValued()
        && DocValuesScan.isDense(
            DocValues.getSortedNumeric(points.reader, points.field), points.maxDoc())) {
      return true;
    }
    SegmentReader segment = MaskKey.unwrap(points.reader, new ArrayList<>(0));
    return segment != null
        && IndexWriter.SOURCE_MERGE.equals(
            segment.getSegmentInfo().info.getDiagnostics().get(IndexWriter.SOURCE));
  }

  private static long sum(Walk walk) throws IOException {
    DocValuesCheck check = new DocValuesCheck();
    try (walk) {
      walk.run(check);
    }
    return check.sum;
  }

  @Override
  public Box bounds() {
    return Box.ALL;
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    bucket.decodePoints();
    long[] xs = bucket.xs();
    long[] ys = bucket.ys();
    int[] docs = bucket.docs();
    for (int i = 0; i < bucket.count(); i++) {
      sum += mix(mix(docs[i] + 1L) ^ (xs[i] << 32 | (ys[i] & 0xFFFFFFFFL)));
    }
  }

  private static long mix(long value) {
    value = (value ^ value >>> 32) * 0x9E3779B97F4A7C15L;
    value = (value ^ value >>> 29) * 0xBF58476D1CE4E5B9L;
    return value ^ value >>> 32;
  }
}
