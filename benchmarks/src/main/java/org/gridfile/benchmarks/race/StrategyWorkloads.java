// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.document.Field;
import org.apache.lucene.spatial.SpatialStrategy;
import org.apache.lucene.spatial.prefix.RecursivePrefixTreeStrategy;
import org.apache.lucene.spatial.prefix.tree.GeohashPrefixTree;
import org.apache.lucene.spatial.query.SpatialArgs;
import org.apache.lucene.spatial.query.SpatialOperation;
import org.apache.lucene.spatial.vector.PointVectorStrategy;
import org.gridfile.query.spatial.GridPointStrategy;
import org.gridfile.timing.Answer;
import org.locationtech.spatial4j.context.SpatialContext;
import org.locationtech.spatial4j.shape.Point;
import org.locationtech.spatial4j.shape.Shape;
import org.locationtech.spatial4j.shape.ShapeFactory;

/** Our spatial strategy against Lucene's two. Each document has the fields of all three. */
final class StrategyWorkloads {
  private static final SpatialContext GEO = SpatialContext.GEO;
  private static final ShapeFactory SHAPES = GEO.getShapeFactory();
  private static final SpatialStrategy GRID = new GridPointStrategy(GEO, "grid");
  private static final SpatialStrategy VECTOR = PointVectorStrategy.newInstance(GEO, "vector");
  private static final SpatialStrategy PREFIX_TREE = prefixTree();

  private final Probes probes;

  StrategyWorkloads(Probes probes) {
    this.probes = probes;
  }

  private static SpatialStrategy prefixTree() {
    RecursivePrefixTreeStrategy strategy =
        new RecursivePrefixTreeStrategy(new GeohashPrefixTree(GEO, 11), "tree");
    strategy.setPointsOnly(true);
    return strategy;
  }

  static List<Field> fields(double lat, double lon) {
    Point point = SHAPES.pointLatLon(lat, lon);
    return Stream.of(GRID, VECTOR, PREFIX_TREE)
        .flatMap(strategy -> Arrays.stream(strategy.createIndexableFields(point)))
        .toList();
  }

  List<Workload> againstPointVector() {
    return against(VECTOR);
  }

  /** The tree keeps its default precision, at which it also matches points near the shape. */
  List<Workload> againstPrefixTree() {
    return against(PREFIX_TREE).stream()
        .map(row -> row.as(Workload.Kind.BASELINE_OVERMATCHES))
        .toList();
  }

  private List<Workload> against(SpatialStrategy rival) {
    Function<double[], Shape> box = p -> SHAPES.rect(p[2], p[3], p[0], p[1]);
    Function<double[], Shape> circle =
        p -> SHAPES.circle(p[1], p[0], p[2] / ShapeWorkloads.METERS_PER_DEGREE);
    ShapeWorkloads shapes = new ShapeWorkloads(probes);
    int hundredth = probes.percentOfDocs(1);
    return List.of(
        row("Box, collect 10", probes.boxes(10), Answer::collect, rival, box),
        row("Box, collect 1,000", probes.boxes(1000), Answer::collect, rival, box),
        row("Box, count 1%", probes.boxes(hundredth), Answer::count, rival, box),
        row("Circle, collect 1,000", shapes.circles(1000), Answer::collect, rival, circle),
        row("Circle, count 1%", shapes.circles(hundredth), Answer::count, rival, circle));
  }

  private static Workload row(
      String name,
      Probes.Pool pool,
      Workload.Use use,
      SpatialStrategy rival,
      Function<double[], Shape> shape) {
    Function<double[], SpatialArgs> args =
        shape.andThen(made -> new SpatialArgs(SpatialOperation.Intersects, made));
    return Workload.of(
        name, pool, use, args.andThen(rival::makeQuery), args.andThen(GRID::makeQuery));
  }
}
