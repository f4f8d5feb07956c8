// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import org.apache.lucene.util.NumericUtils;
import org.gridfile.core.internal.Box;

/** Converts between Lucene's packed 2D values and keys: signed numbers in the same order. */
public final class Keys {
  private Keys() {}

  public static long x(byte[] packed, int bytesPerDim) {
    return decode(packed, 0, bytesPerDim);
  }

  public static long y(byte[] packed, int bytesPerDim) {
    return decode(packed, bytesPerDim, bytesPerDim);
  }

  public static Box box(byte[] min, byte[] max, int bytesPerDim) {
    return new Box(
        x(min, bytesPerDim), x(max, bytesPerDim), y(min, bytesPerDim), y(max, bytesPerDim));
  }

  private static long decode(byte[] packed, int offset, int bytesPerDim) {
    return bytesPerDim == Integer.BYTES
        ? NumericUtils.sortableBytesToInt(packed, offset)
        : NumericUtils.sortableBytesToLong(packed, offset);
  }

  /** Packs a point into an array of 8 or 16 bytes, and returns the array. */
  public static byte[] pack(long x, long y, byte[] packed) {
    if (packed.length == 2 * Integer.BYTES) {
      NumericUtils.intToSortableBytes((int) x, packed, 0);
      NumericUtils.intToSortableBytes((int) y, packed, Integer.BYTES);
    } else {
      NumericUtils.longToSortableBytes(x, packed, 0);
      NumericUtils.longToSortableBytes(y, packed, Long.BYTES);
    }
    return packed;
  }
}
