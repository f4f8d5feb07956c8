// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

/** The two hot loops of a bucket scan, which the Vector API can run faster where it is present. */
interface Kernels {
  /** Elements past the end of its data that a kernel may read or write in any array. */
  int SURPLUS = 64;

  /** The most low bits that {@link #joinDocIds} takes: three of them fit in an unaligned word. */
  int MAX_LOW_BITS = 19;

  /**
   * Compares a column of unsigned bytes with {@code top}. Clears from {@code selected} the points
   * on the wrong side of it, and marks in {@code ties} at least the selected ones that equal it.
   *
   * @param words the column's length, in words of {@code selected}
   * @param keepAbove whether bytes above {@code top} stay selected
   * @param keepBelow whether bytes below it do
   */
  void cut(
      byte[] bytes,
      int offset,
      int words,
      int top,
      boolean keepAbove,
      boolean keepBelow,
      long[] selected,
      long[] ties);

  /**
   * Sets {@code out[from + i + 1]} to {@code base + (highs[i] << width)} plus the packed low bits
   * of index {@code from + i}, for each {@code i} below {@code count}. High parts are unsigned.
   */
  void joinDocIds(byte[] lows, int width, byte[] highs, int base, int from, int count, int[] out);

  /** Returns the Vector API kernels if this build and this JVM have them, and else the portable. */
  static Kernels best() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return new PortableKernels();
    }
    try {
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      // Lucene 9's build has no such class; and it refuses a CPU or JVM that would run it slowly.
      return new PortableKernels();
    }
  }
}
