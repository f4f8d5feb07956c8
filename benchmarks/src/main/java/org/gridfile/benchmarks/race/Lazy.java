// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import org.apache.lucene.util.IOSupplier;

/** A value that is made when it is first needed. */
final class Lazy<T> implements IOSupplier<T> {
  private final IOSupplier<T> maker;
  private T value;

  Lazy(IOSupplier<T> maker) {
    this.maker = maker;
  }

  @Override
  public T get() throws IOException {
    if (value == null) {
      value = maker.get();
    }
    return value;
  }

  /** Returns the value, or null if nothing has needed it. */
  T peek() {
    return value;
  }
}
