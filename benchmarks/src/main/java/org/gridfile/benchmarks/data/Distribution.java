// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * Generated data. Diagonal, sine and x-parallel follow section 4.1 of the partition method paper,
 * with its unit square stretched over the globe and its second parameter of N read as a deviation.
 */
public enum Distribution {
  UNIFORM(PointType.LAT_LON, 1),
  DIAGONAL(PointType.LAT_LON, 1),
  SINE(PointType.LAT_LON, 1),
  X_PARALLEL(PointType.LAT_LON, 1),
  /** Latitude spans 0.01 degrees, and longitude 360. */
  UNEQUAL_AXES(PointType.LAT_LON, 0.01 / 360),
  /** Standard normal doubles, whose sortable bits are mostly exponent. */
  AROUND_ZERO(PointType.DOUBLE, 1),
  /** 10,000 places, whose shares fall off as Zipf's law has it: the first holds 7.5%. */
  DUPLICATES(PointType.LAT_LON, 1);

  private static final int PLACES = 10_000;

  public final PointType type;

  /** A query box's extent in x over its extent in y. */
  final double aspect;

  Distribution(PointType type, double aspect) {
    this.type = type;
    this.aspect = aspect;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Optional<Distribution> named(String label) {
    return Arrays.stream(values()).filter(value -> value.label().equals(label)).findAny();
  }

  Points generate(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] coordinates = new double[2 * count];
    for (int i = 0; i < count; i++) {
      double[] point = next(random);
      coordinates[2 * i] = type.storedX(point[0]);
      coordinates[2 * i + 1] = type.storedY(point[1]);
    }
    return new Points(coordinates);
  }

  private double[] next(SplittableRandom random) {
    double u = random.nextDouble();
    return switch (this) {
      case UNIFORM -> onGlobe(u, random.nextDouble());
      case DIAGONAL -> onGlobe(u, u);
      case SINE -> onGlobe(u, 0.5 + random.nextGaussian(Math.sin(2 * Math.PI * u), 0.1) / 3.2);
      case X_PARALLEL -> onGlobe(u, random.nextGaussian(0.5, 0.01));
      case UNEQUAL_AXES -> onGlobe(u, 0.75 + random.nextDouble() * 0.01 / 180);
      case AROUND_ZERO -> new double[] {random.nextGaussian(), random.nextGaussian()};
      case DUPLICATES -> {
        SplittableRandom place = new SplittableRandom((long) Math.pow(PLACES + 1, u));
        yield onGlobe(place.nextDouble(), place.nextDouble());
      }
    };
  }

  private static double[] onGlobe(double east, double north) {
    return new double[] {Math.max(0, Math.min(1, north)) * 180 - 90, east * 360 - 180};
  }
}
