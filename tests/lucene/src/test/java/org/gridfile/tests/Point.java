// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests;

import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.LongPoint;

/** A point's two keys. */
record Point(long x, long y) {
  /** Returns the point as a field of 32 or 64 bits a dimension. */
  Field field(String name, int bits) {
    return bits == Integer.SIZE
        ? new IntPoint(name, Math.toIntExact(x), Math.toIntExact(y))
        : new LongPoint(name, x, y);
  }
}
