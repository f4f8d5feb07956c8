// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.IOException;
import org.gridfile.core.internal.Box;

/** Points that can be read more than once. */
interface PointSource {
  /** Receives points. */
  @FunctionalInterface
  interface Sink {
    void add(long x, long y, int doc) throws IOException;
  }

  /** Returns an upper bound on the number of points: deleted ones may be counted. */
  long maxSize();

  void forEach(Sink sink) throws IOException;

  /** Shows a survey the points, or cheaper stand-ins for them and perhaps for deleted ones. */
  default void survey(Survey survey) throws IOException {
    forEach(survey);
  }

  /** Returns whether the points in a box can be read without passing over all the others. */
  default boolean canSlice() {
    return false;
  }

  /**
   * Returns the points in a box, if {@link #canSlice}. The sizes of slices that tile the space add
   * up to {@link #maxSize}.
   */
  default PointSource slice(Box box) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Tells the source that it will not be read again. */
  default void discard() throws IOException {}
}
