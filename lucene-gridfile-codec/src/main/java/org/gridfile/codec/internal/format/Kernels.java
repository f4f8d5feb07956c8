// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

/** The two hot loops of a bucket scan, which the Vector API can run faster where it is present. */
interface Kernels {
  /** Elements past the end of its data that a kernel may read or write in any array. */
  int SURPLUS = 64;

  /** The most low bits that {@link #decodeDocIds} takes: three of them fit in an unaligned word. */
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
   * Decodes {@code count} Elias-Fano coded IDs into {@code out}, from index 1 on.
   *
   * @param lowsAt where their low bits start, {@code width} to an ID
   * @param highsAt where their high parts start, as the zeros before each one bit
   * @param base what to add to each
   */
  void decodeDocIds(
      byte[] bytes, int lowsAt, int width, int highsAt, int count, int base, int[] out);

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
