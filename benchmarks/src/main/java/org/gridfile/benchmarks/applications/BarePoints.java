// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.gridfile.benchmarks.data.CsvPoints;
import org.gridfile.benchmarks.data.Points;

/** Points with only a number and two terms, of which 2% have been updated. */
record BarePoints(String name, int size, BiFunction<Integer, Random, Town> point)
    implements Corpus {
  static BarePoints around(List<Town> towns, int size) {
    return new BarePoints(
        "benchmark-points-" + size,
        size,
        (n, random) -> towns.get(random.nextInt(towns.size())).near(0.05, random));
  }

  /** Shuffles the points of a CSV file. */
  static BarePoints of(Path file) throws IOException {
    Points points = CsvPoints.read(file);
    points.shuffle(new Random(1));
    return new BarePoints(
        "benchmark-file-" + Integer.toHexString(Arrays.hashCode(points.coordinates())),
        points.size(),
        (n, random) -> new Town("", points.x(n), points.y(n)));
  }

  @Override
  public void append(int number, Random random, StringBuilder json) {
    json.append("{\"n\":").append(number).append(",\"kind\":\"");
    json.append(random.nextInt(2000) == 0 ? "rare" : "k" + random.nextInt(10));
    json.append("\",\"half\":\"h").append(random.nextInt(2));
    json.append("\",\"location\":").append(point.apply(number, random).array()).append('}');
  }

  @Override
  public String mapping() {
    return """
        'n': {'type': 'integer'}, 'kind': {'type': 'keyword'}, 'half': {'type': 'keyword'},
        'location': {'type': 'geo_point'}
        """;
  }

  @Override
  public int updateEvery() {
    return 50;
  }
}
