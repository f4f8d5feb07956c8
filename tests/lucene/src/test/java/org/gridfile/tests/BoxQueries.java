// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.gridfile.query.GridIntPoint;
import org.gridfile.query.GridLongPoint;

/** A box, and the queries for it. */
record BoxQueries(long minX, long maxX, long minY, long maxY) {
  /** Returns a box between two of the first points; some boxes are lines or points. */
  static BoxQueries between(Random random, List<Point> points, int first) {
    Point a = points.get(random.nextInt(first));
    Point b = points.get(random.nextInt(first));
    long x = random.nextInt(4) == 0 ? a.x() : b.x();
    long y = random.nextInt(4) == 0 ? a.y() : b.y();
    return new BoxQueries(
        Math.min(a.x(), x), Math.max(a.x(), x), Math.min(a.y(), y), Math.max(a.y(), y));
  }

  boolean contains(Point point) {
    return point.x() >= minX && point.x() <= maxX && point.y() >= minY && point.y() <= maxY;
  }

  /** Returns Lucene's query, which walks the point tree, and ours, which scans buckets. */
  List<Query> queries(String field, int bits) {
    if (bits == Long.SIZE) {
      return List.of(
          LongPoint.newRangeQuery(field, new long[] {minX, minY}, new long[] {maxX, maxY}),
          GridLongPoint.newBoxQuery(field, minX, maxX, minY, maxY));
    }
    int[] min = {(int) minX, (int) minY};
    int[] max = {(int) maxX, (int) maxY};
    return List.of(
        IntPoint.newRangeQuery(field, min, max),
        GridIntPoint.newBoxQuery(field, min[0], max[0], min[1], max[1]));
  }

  /** Returns a query's hits in order, having checked that counting them agrees. */
  static List<Integer> hits(IndexSearcher searcher, Query query) throws IOException {
    int count = searcher.count(query);
    ScoreDoc[] hits = searcher.search(query, count + 1).scoreDocs;
    assertEquals(count, hits.length, query::toString);
    return Arrays.stream(hits).map(hit -> hit.doc).sorted().toList();
  }
}
