// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOSupplier;

/** Makes the pools of queries, as numbers: each is centred on a data point, and sized on BKD. */
final class Probes {
  private static final double TOLERANCE = 0.05;
  private static final int MAX_STEPS = 24;
  private static final int MIN_POOL = 32;

  /** The numbers of a row's queries, made only if the row runs. */
  interface Pool {
    double[][] get() throws IOException;
  }

  /** Returns the numbers of a shape with a given centre and reach. */
  interface Shape {
    double[] around(double x, double y, double reach);
  }

  private final DataSet data;
  private final Layout layout;
  private final IOSupplier<IndexSearcher> baseline;
  private final long seed;
  private final int thinning;

  /** Makes pools that are {@code thinning} times smaller than usual. */
  Probes(DataSet data, Layout layout, IOSupplier<IndexSearcher> baseline, long seed, int thinning) {
    this.data = data;
    this.layout = layout;
    this.baseline = baseline;
    this.thinning = thinning;
    this.seed = seed;
  }

  int percentOfDocs(int percent) {
    return (int) (layout.docs(data.points()) * layout.liveShare() * percent / 100);
  }

  /** Boxes of no extent in the fixed axes, and of full extent in the other. */
  Pool matches(boolean fixX, boolean fixY) {
    double all = Double.POSITIVE_INFINITY;
    return centred(
        fixX && fixY ? 16_384 : 2048,
        (x, y, reach) -> data.type().box(x, y, fixX ? 0 : all, fixY ? 0 : all));
  }

  /** Shapes of no reach. Small data has fewer: it fits in the caches whatever is done. */
  Pool centred(int most, Shape shape) {
    return () -> {
      Points points = data.points();
      return new Random(seed)
          .ints(Math.min(Math.max(most / thinning, MIN_POOL), points.size() / 64), 0, points.size())
          .mapToObj(point -> shape.around(points.x(point), points.y(point), 0))
          .toArray(double[][]::new);
    };
  }

  Pool boxes(int hits) {
    PointType type = data.type();
    return sized(
        "box", hits, (x, y, reach) -> type.box(x, y, reach * data.aspect(), reach), type::stockBox);
  }

  /** Shapes that each match about {@code hits} documents. */
  Pool sized(String name, int hits, Shape shape, Function<double[], Query> query) {
    int count =
        hits <= 10 ? 16_384 : hits <= 1000 ? 4096 : hits <= percentOfDocs(1) ? 128 : MIN_POOL;
    return () -> {
      double[][] centres = centred(count, (x, y, reach) -> new double[] {x, y}).get();
      double[] reaches =
          DataSet.kept(
              data.folder()
                  .resolve(
                      "%s-%s-%dx%d.reach"
                          .formatted(layout.sameHitsAs(), name, hits, centres.length)),
              () -> {
                double[] found = new double[centres.length];
                for (int i = 0; i < found.length; i++) {
                  double[] centre = centres[i];
                  found[i] =
                      reach(hits, reach -> query.apply(shape.around(centre[0], centre[1], reach)));
                }
                return found;
              });
      double[][] probes = new double[centres.length][];
      Arrays.setAll(probes, i -> shape.around(centres[i][0], centres[i][1], reaches[i]));
      return probes;
    };
  }

  /** Finds the reach whose count is nearest the target. Duplicates can keep that far from it. */
  private double reach(int target, DoubleFunction<Query> query) throws IOException {
    IndexSearcher searcher = baseline.get();
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double reach = Math.sqrt((double) target / data.points().size());
    double best = reach;
    double bestError = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && bestError > TOLERANCE; step++) {
      double ratio = Math.max(searcher.count(query.apply(reach)), 0.5) / target;
      double error = Math.abs(Math.log(ratio));
      if (error < bestError) {
        best = reach;
        bestError = error;
      } else if (error == bestError && ratio > 1 && low == 0 && step > 3) {
        break; // The centre alone has too many.
      }
      if (ratio < 1) {
        low = reach;
      } else {
        high = reach;
      }
      // Hits grow about as the area does. Where that guess leaves the bracket or stalls, bisect.
      double guess = reach / Math.sqrt(ratio);
      if (low == 0) {
        reach = Math.min(guess, reach / 1.2);
      } else if (Double.isInfinite(high)) {
        reach = Math.max(guess, reach * 1.2);
      } else {
        reach = guess > low && guess < high && step % 2 == 0 ? guess : Math.sqrt(low * high);
      }
    }
    return best;
  }
}
