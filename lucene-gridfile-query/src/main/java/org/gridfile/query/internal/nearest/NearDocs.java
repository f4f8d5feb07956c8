// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.cost.RankingCosts;
import org.gridfile.query.internal.segment.LeafPoints;

/**
 * Finds roughly a wanted number of documents round an origin, deleted or not. It measures no
 * distance: it widens a circle until the directory's counts say that it holds enough.
 */
public final class NearDocs {
  /** Takes the near documents of one segment. */
  @FunctionalInterface
  public interface Consumer {
    void accept(LeafReaderContext leaf, DocIdSetIterator docs) throws IOException;
  }

  private static final double FIRST_METERS = 500;
  private static final double LAST_METERS = 5e6;

  private NearDocs() {}

  /** It passes over segments whose points are of another type. */
  public static void find(
      IndexReader reader, String field, LatLonMetric metric, int wanted, Consumer consumer)
      throws IOException {
    List<LeafReaderContext> leaves = new ArrayList<>(reader.leaves());
    leaves.sort(Comparator.comparingInt(leaf -> -leaf.reader().maxDoc()));
    double meters = Double.NaN;
    for (LeafReaderContext leaf : leaves) {
      PointValues values = leaf.reader().getPointValues(field);
      LeafPoints points =
          values != null && LeafPoints.isOfType(values, metric.type())
              ? LeafPoints.of(leaf.reader(), field, metric.type(), null)
              : null;
      if (points == null) {
        continue;
      }
      if (Double.isNaN(meters)) {
        meters = radius(points, metric, (double) wanted * points.maxDoc() / reader.maxDoc());
      }
      // The largest segment may lie elsewhere, and have made the circle far too wide.
      long most = RankingCosts.mostProbedPoints(wanted);
      ReachedBuckets reach = reach(points, metric, meters, most);
      while (reach == null && meters > 1) {
        meters /= 3;
        reach = reach(points, metric, meters, most);
      }
      if (reach != null && reach.points() > 0) {
        consumer.accept(leaf, reach.docs());
      }
    }
  }

  private static double radius(LeafPoints points, LatLonMetric metric, double wanted)
      throws IOException {
    double meters = FIRST_METERS;
    while (meters < LAST_METERS) {
      long most = RankingCosts.mostProbedPoints((int) wanted);
      ReachedBuckets reach = reach(points, metric, meters, most);
      double share = (double) (reach == null ? most : reach.points()) / wanted;
      if (share >= 0.8) {
        // In a dense place even the first circle holds too many.
        return share > 2 && meters == FIRST_METERS ? meters / Math.sqrt(share) : meters;
      }
      meters *= Math.max(1.3, Math.min(3, 1 / Math.sqrt(share)));
    }
    return meters;
  }

  private static ReachedBuckets reach(
      LeafPoints points, LatLonMetric metric, double meters, long most) throws IOException {
    return ReachedBuckets.find(points, metric, metric.sortKeyAbove(meters), most, true);
  }
}
