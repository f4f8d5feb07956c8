// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrefixScaleTest {
  @Test
  void pointsOfSevenDecimalsOnAndBesideLinesAreWhereHalvingPutsThem() {
    Random random = new Random(1);
    for (int round = 0; round < 5_000; round++) {
      int bits = random.nextInt(1, PrefixScale.MAX_BITS + 1);
      int lines = 1 << random.nextInt(1, bits + 1);
      double share = 2.0 * random.nextInt(lines + 1) / lines - 1;
      int steps = random.nextInt(-1, 2);
      double lat = near(90 * share, steps, 90);
      double lon = near(180 * share, steps, 180);
      assertIn(
          halve(lat, 90, bits, true), PrefixScale.ofLatitudes(bits, true), encodeLatitude(lat));
      assertIn(
          halve(lat, 90, bits, false), PrefixScale.ofLatitudes(bits, false), encodeLatitude(lat));
      assertIn(halve(lon, 180, bits, true), PrefixScale.ofLongitudes(bits), encodeLongitude(lon));
    }
  }

  private static void assertIn(int interval, PrefixScale scale, int key) {
    assertEquals(interval, scale.find(key));
    assertTrue(scale.start(interval) <= key && key < scale.start(interval + 1));
  }

  private static double near(double line, int steps, double limit) {
    BigDecimal rounded = BigDecimal.valueOf(line).setScale(7, RoundingMode.HALF_UP);
    return Math.max(
        -limit, Math.min(limit, rounded.add(BigDecimal.valueOf(steps, 7)).doubleValue()));
  }

  private static int halve(double value, double limit, int bits, boolean linesGoBelow) {
    int interval = 0;
    double middle = 0;
    for (int bit = 1; bit <= bits; bit++) {
      boolean above = linesGoBelow ? value > middle : value >= middle;
      interval = 2 * interval + (above ? 1 : 0);
      middle += Math.scalb(above ? limit : -limit, -bit);
    }
    return interval;
  }
}
