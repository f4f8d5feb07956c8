// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.Bits;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridXYPoint;

/**
 * The documents with a point in each of some shapes, in index order; or the nearest of them.
 *
 * @param nearest how many to keep of those nearest to the centre, or 0 for all
 */
public record Selection(
    IndexSearcher searcher,
    PointType type,
    String field,
    List<Shape> shapes,
    Place centre,
    int nearest) {
  private static final int MAX_BATCH = 1 << 20;

  /** Receives hits. */
  @FunctionalInterface
  interface BatchConsumer {
    /** The doc IDs ascend. The distance is that of a single nearest hit, and otherwise NaN. */
    void accept(LeafReaderContext leaf, int[] docs, double distance) throws IOException;
  }

  private Query query() {
    if (shapes.isEmpty()) {
      return type.boxQuery(field, type.everywhere());
    }
    if (shapes.size() == 1) {
      return shapes.get(0).query();
    }
    BooleanQuery.Builder all = new BooleanQuery.Builder();
    shapes.forEach(shape -> all.add(shape.query(), Occur.FILTER));
    return all.build();
  }

  public int count() throws IOException {
    int count = searcher.count(query());
    return nearest > 0 ? Math.min(nearest, count) : count;
  }

  /** Passes on the first hits, in batches, so that memory does not grow with their number. */
  public void forEach(long limit, BatchConsumer consumer) throws IOException {
    List<LeafReaderContext> leaves = searcher.getIndexReader().leaves();
    if (nearest > 0) {
      for (ScoreDoc hit : nearestHits(limit)) {
        LeafReaderContext leaf = leaves.get(ReaderUtil.subIndex(hit.doc, leaves));
        consumer.accept(leaf, new int[] {hit.doc - leaf.docBase}, distance(hit));
      }
      return;
    }
    Weight weight =
        searcher.createWeight(searcher.rewrite(query()), ScoreMode.COMPLETE_NO_SCORES, 1);
    long left = limit;
    for (LeafReaderContext leaf : leaves) {
      Scorer scorer = left > 0 ? weight.scorer(leaf) : null;
      DocIdSetIterator hits = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      while (left > 0 && hits.docID() != DocIdSetIterator.NO_MORE_DOCS) {
        int[] docs = nextBatch(hits, leaf.reader().getLiveDocs(), (int) Math.min(left, MAX_BATCH));
        left -= docs.length;
        if (docs.length > 0) {
          consumer.accept(leaf, docs, Double.NaN);
        }
      }
    }
  }

  private static int[] nextBatch(DocIdSetIterator hits, Bits live, int most) throws IOException {
    int[] docs = new int[0];
    int count = 0;
    while (count < most && hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(hits.docID())) {
        docs = ArrayUtil.grow(docs, count + 1);
        docs[count++] = hits.docID();
      }
    }
    return Arrays.copyOf(docs, count);
  }

  private ScoreDoc[] nearestHits(long limit) throws IOException {
    int n = (int) Math.min(Math.min(nearest, limit), searcher.getIndexReader().numDocs());
    if (n == 0) {
      return new ScoreDoc[0];
    }
    Query filter = shapes.isEmpty() ? null : query();
    return type == PointType.LATLON
        ? GridLatLonPoint.nearest(searcher, field, centre.y(), centre.x(), n, filter).scoreDocs
        : GridXYPoint.nearest(searcher, field, (float) centre.x(), (float) centre.y(), n, filter)
            .scoreDocs;
  }

  /** A nearest search returns field docs whose one sort value is the distance. */
  private static double distance(ScoreDoc hit) {
    return ((Number) ((FieldDoc) hit).fields[0]).doubleValue();
  }

  /** Returns a circle that holds the points at a distance, with room for rounding. */
  Shape circle(double distance) {
    return Shape.circle(
        type, field, centre, distance * 1.000001 + (type == PointType.LATLON ? 0.2 : 0));
  }

  /** Returns the areas that the search goes through: for the nearest, out to the last hit. */
  public List<Shape> searched() throws IOException {
    List<Shape> searched = new ArrayList<>(shapes);
    ScoreDoc[] hits = nearestHits(nearest);
    if (hits.length > 0) {
      searched.add(circle(distance(hits[hits.length - 1])));
    }
    return searched;
  }
}
