// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import org.gridfile.core.internal.Box;

/**
 * Turns coordinates into the keys of an {@code XYPointField}. -0.0 and 0.0 have different keys, and
 * a box that contains one contains both.
 */
public final class XYKeys {
  private XYKeys() {}

  /** Returns the keys of a box. */
  public static Box box(float minX, float maxX, float minY, float maxY) {
    checkOrder("X", minX, maxX);
    checkOrder("Y", minY, maxY);
    return new Box(
        KeyType.floatKey("minX", lower(minX)),
        KeyType.floatKey("maxX", upper(maxX)),
        KeyType.floatKey("minY", lower(minY)),
        KeyType.floatKey("maxY", upper(maxY)));
  }

  private static void checkOrder(String axis, float min, float max) {
    if (min > max) {
      throw new IllegalArgumentException(
          "min" + axis + " " + min + " is above max" + axis + " " + max + "; are they swapped?");
    }
  }

  private static float lower(float bound) {
    return bound == 0 ? -0.0f : bound;
  }

  private static float upper(float bound) {
    return bound == 0 ? 0.0f : bound;
  }
}
