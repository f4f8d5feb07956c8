// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.store.IndexInput;

/** Hints to the operating system, through Lucene 10. */
final class Prefetch {
  /** Whether {@link #range} does anything. */
  static final boolean SUPPORTED = true;

  private Prefetch() {}

  /** Announces a read from {@code start} up to {@code end}. */
  static void range(IndexInput input, long start, long end) throws IOException {
    if (start < end) {
      input.prefetch(start, end - start);
    }
  }
}
