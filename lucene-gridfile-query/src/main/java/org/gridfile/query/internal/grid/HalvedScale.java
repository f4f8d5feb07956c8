// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

/** The range of ints, halved a number of times: the columns of map tiles, and geohashes. */
final class HalvedScale extends Scale {
  private final int shift;

  HalvedScale(int times) {
    shift = Integer.SIZE - times;
  }

  @Override
  int intervals() {
    return 1 << (Integer.SIZE - shift);
  }

  @Override
  long start(int interval) {
    return ((long) interval << shift) + Integer.MIN_VALUE;
  }

  @Override
  int find(long key) {
    return (int) ((key - Integer.MIN_VALUE) >>> shift);
  }
}
