// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.IOSupplier;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.benchmarks.data.Points;
import org.gridfile.timing.Reach;

/** Makes the pools of queries, as numbers: each is centred on a data point, and sized on BKD. */
final class Probes {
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
                double guess = Math.sqrt((double) hits / data.points().size());
                double[] found = new double[centres.length];
                for (int i = 0; i < found.length; i++) {
                  double[] centre = centres[i];
                  found[i] =
                      Reach.find(
                          baseline.get(),
                          hits,
                          guess,
                          reach -> query.apply(shape.around(centre[0], centre[1], reach)));
                }
                return found;
              });
      double[][] probes = new double[centres.length][];
      Arrays.setAll(probes, i -> shape.around(centres[i][0], centres[i][1], reaches[i]));
      return probes;
    };
  }
}
