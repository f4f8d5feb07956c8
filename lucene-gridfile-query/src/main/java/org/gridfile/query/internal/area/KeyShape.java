// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.util.List;
import org.apache.lucene.util.Accountable;

/**
 * The shape of a query. Equal shapes match the same points. Caches keep queries as keys, so a shape
 * must not hold strong references to the areas that it prepares.
 */
public interface KeyShape extends Accountable {
  /** Returns the shape as disjoint areas, prepared for one search. */
  List<? extends Area> areas();

  /** Returns the heap that the shape holds beyond a few fields. It never changes. */
  @Override
  default long ramBytesUsed() {
    return 0;
  }
}
