// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.util.ArrayUtil;

/** Keeps the arrays of a raster under construction within a limit of bytes. */
final class BuildMemory {
  private long bytesLeft;

  BuildMemory(long bytes) {
    bytesLeft = bytes;
  }

  boolean hasRoomFor(long ints) {
    return ints * Integer.BYTES <= bytesLeft;
  }

  /** Allocates an array for which the caller knows that there is room. */
  int[] newInts(int length) {
    assert hasRoomFor(length) : length + " ints, but " + bytesLeft + " bytes left";
    bytesLeft -= (long) length * Integer.BYTES;
    return new int[length];
  }

  /**
   * Grows an array to at least {@code minLength}, or returns it unchanged if there is no room to
   * hold both it and its copy.
   */
  int[] tryGrow(int[] array, int minLength) {
    if (minLength <= array.length) {
      return array;
    }
    int length = ArrayUtil.oversize(minLength, Integer.BYTES);
    if (!hasRoomFor(length)) {
      return array;
    }
    bytesLeft -= (long) (length - array.length) * Integer.BYTES;
    return ArrayUtil.growExact(array, length);
  }

  /** Sets room aside for later, and returns whether there was enough. */
  boolean tryReserve(int ints) {
    boolean fits = hasRoomFor(ints);
    bytesLeft -= fits ? (long) ints * Integer.BYTES : 0;
    return fits;
  }

  /** Gives back room that was reserved, or that of an array to which no reference remains. */
  void release(int ints) {
    bytesLeft += (long) ints * Integer.BYTES;
  }

  /** Like {@link #newInts}. */
  double[] newDoubles(int length) {
    assert hasRoomFor(2L * length) : length + " doubles, but " + bytesLeft + " bytes left";
    bytesLeft -= (long) length * Double.BYTES;
    return new double[length];
  }
}
