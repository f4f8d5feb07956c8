// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.function.Consumer;
import org.gridfile.core.internal.Box;

/** Finds pages by place. Their regions are disjoint, and cover the space. */
interface Directory<T extends Page> {
  /** Returns the page whose region holds a point of the space. */
  T at(long x, long y);

  /** Visits once each page whose region meets a box, which must lie in the space. */
  void forEach(Box box, Consumer<T> visitor);

  /** Replaces a page by its two parts. */
  void split(T whole, T low, T high);

  /** Replaces two pages by their union. */
  void merge(T one, T other, T whole);
}
