// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.util.FixedBitSet;

/**
 * The bulk methods that came with Lucene 10.4, for a jar that also runs on 10.3. The JIT compiles a
 * call through a constant handle as a direct one.
 */
public final class NewerLucene {
  private static final MethodHandle INTO_ARRAY =
      find(
          FixedBitSet.class,
          "intoArray",
          MethodType.methodType(int.class, int.class, int.class, int.class, int[].class));

  private static final MethodHandle LONG_VALUES =
      find(
          NumericDocValues.class,
          "longValues",
          MethodType.methodType(void.class, int.class, int[].class, long[].class, long.class));

  /** Whether the running Lucene has them. If not, they must not be called. */
  public static final boolean PRESENT = INTO_ARRAY != null && LONG_VALUES != null;

  private NewerLucene() {}

  private static MethodHandle find(Class<?> owner, String name, MethodType type) {
    try {
      return MethodHandles.publicLookup().findVirtual(owner, name, type);
    } catch (NoSuchMethodException | IllegalAccessException e) {
      return null;
    }
  }

  /** Copies the set bits of a range until the array is full, and returns how many it copied. */
  static int intoArray(FixedBitSet bits, int from, int to, int[] array) {
    try {
      return (int) INTO_ARRAY.invokeExact(bits, from, to, 0, array);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("the method declares no exception", e);
    }
  }

  /** Reads the values of some documents, with 0 for those that have none. */
  public static void longValues(NumericDocValues field, int count, int[] docs, long[] values)
      throws IOException {
    try {
      LONG_VALUES.invokeExact(field, count, docs, values, 0L);
    } catch (IOException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("the method declares no other exception", e);
    }
  }
}
