// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.LeafReaderContext;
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
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.data.PointType;
import org.gridfile.core.internal.Box;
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
  /** The most heap that a nearest hit takes, with room for the collector to work. */
  private static final int BYTES_A_HIT = 200;

  Query query() {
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

  /** Returns the first documents in the shapes. */
  HitBatches first(long limit) {
    return consumer -> {
      Weight weight =
          searcher.createWeight(searcher.rewrite(query()), ScoreMode.COMPLETE_NO_SCORES, 1);
      HitBatches.Batches batches = new HitBatches.Batches(searcher.getIndexReader(), consumer);
      long left = limit;
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        Scorer scorer = left > 0 ? weight.scorer(leaf) : null;
        DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
        Bits live = leaf.reader().getLiveDocs();
        while (left > 0 && docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
          if (live == null || live.get(docs.docID())) {
            batches.add(leaf.docBase + docs.docID());
            left--;
          }
        }
      }
      batches.flush();
    };
  }

  ScoreDoc[] nearestHits(long limit) throws IOException {
    long most = Runtime.getRuntime().maxMemory() / BYTES_A_HIT;
    int n = (int) Math.min(nearest, limit);
    n = n > most ? Math.min(n, count()) : n;
    if (n > most) {
      throw Failure.usage(
          String.format(
              Locale.ROOT,
              "--nearest asks for %s, but this heap can sort %,d; ask for fewer, use --radius, or set JAVA_OPTS=-Xmx%dg",
              Console.count(n, "row"),
              most,
              (((long) n * BYTES_A_HIT) >> 30) + 2));
    }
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
  static double distance(ScoreDoc hit) {
    return ((Number) ((FieldDoc) hit).fields[0]).doubleValue();
  }

  /** Returns the distance of a point, given as a box of keys. */
  double distance(Box point) {
    Place place = Place.ofKeys(type, point.minX(), point.minY());
    return type == PointType.LATLON
        ? SloppyMath.haversinMeters(centre.y(), centre.x(), place.y(), place.x())
        : Math.hypot(place.x() - centre.x(), place.y() - centre.y());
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
