// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

/** The sums of some points' keys, which are ints. */
public record Sums(long x, long y) {
  public static final Sums ZERO = new Sums(0, 0);

  /** Adds up a range of two arrays of keys. */
  public static Sums of(long[] xs, long[] ys, int from, int to) {
    long x = 0;
    long y = 0;
    for (int i = from; i < to; i++) {
      x += xs[i];
      y += ys[i];
    }
    return new Sums(x, y);
  }

  public Sums plus(Sums other) {
    return new Sums(x + other.x, y + other.y);
  }

  /** Returns the sums that an entry would have if all its points were at its least keys. */
  static Sums least(DirectoryEntry entry) {
    return new Sums(entry.count() * entry.bounds().minX(), entry.count() * entry.bounds().minY());
  }
}
