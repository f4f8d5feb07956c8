// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

/**
 * The rows or the columns of one level of a spatial prefix tree, which gives a point on a line to
 * the cell below it.
 *
 * <p>The key of a line also stands for the centimetre above it. If the line has at most seven
 * decimals, a point with that key is taken to lie on it, and otherwise above it. That is right for
 * every point of seven decimals.
 */
public final class PrefixScale extends Scale {
  /** The most halvings: cells of about four centimetres. */
  public static final int MAX_BITS = 30;

  private final int shift;

  /** A key with none of these bits lies on a line, and belongs to the interval below it. */
  private final long lineMask;

  private PrefixScale(int bits, long lineMask) {
    shift = Integer.SIZE - bits;
    this.lineMask = lineMask;
  }

  /**
   * Lines of seven decimals are multiples of 180 / 2^9 degrees. Quad trees put their points in the
   * northern cell.
   */
  public static PrefixScale ofLatitudes(int bits, boolean linesGoSouth) {
    return new PrefixScale(bits, linesGoSouth ? (1 << 23) - 1 : -1);
  }

  /** Lines of seven decimals are multiples of 360 / 2^10 degrees. */
  public static PrefixScale ofLongitudes(int bits) {
    return new PrefixScale(bits, (1 << 22) - 1);
  }

  @Override
  public int intervals() {
    return 1 << (Integer.SIZE - shift);
  }

  /** It also takes the first interval, and the one after the last. */
  @Override
  public long start(int interval) {
    long line = (long) interval << shift;
    return line + Integer.MIN_VALUE + (goesBelow(line) && interval < intervals() ? 1 : 0);
  }

  @Override
  int find(long key) {
    long offset = key - Integer.MIN_VALUE;
    return (int) ((goesBelow(offset) ? offset - 1 : offset) >>> shift);
  }

  private boolean goesBelow(long offset) {
    return (offset & lineMask) == 0 && offset > 0;
  }

  /** Equal scales share their memos in the cache. */
  @Override
  public boolean equals(Object other) {
    return other instanceof PrefixScale that && shift == that.shift && lineMask == that.lineMask;
  }

  @Override
  public int hashCode() {
    return 31 * shift + Long.hashCode(lineMask);
  }
}
