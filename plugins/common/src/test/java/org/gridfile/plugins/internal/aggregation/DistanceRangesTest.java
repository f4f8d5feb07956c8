// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.gridfile.plugins.internal.aggregation.DistanceRanges.Range;
import org.junit.jupiter.api.Test;

class DistanceRangesTest {
  @Test
  void rangesInOrderAreRegular() {
    assertTrue(isRegular(0, new Range(0, 5), new Range(0, 9), new Range(5, 7)));
  }

  @Test
  void rangesOutOfOrderOrOffTheGlobeAreNot() {
    assertFalse(isRegular(0, new Range(5, 9), new Range(0, 5)));
    assertFalse(isRegular(0, new Range(0, 9), new Range(0, 5)));
    assertFalse(isRegular(0, new Range(9, 5)));
    assertFalse(isRegular(91, new Range(0, 5)));
  }

  private static boolean isRegular(double latitude, Range... ranges) {
    return new DistanceRanges(latitude, 0, 1, List.of(ranges)).isRegular();
  }
}
