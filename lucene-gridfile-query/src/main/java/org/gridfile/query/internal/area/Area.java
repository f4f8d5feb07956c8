// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;

/** The encoded points that a query matches. Implementations are thread-safe. */
public interface Area {
  /** Returns a box, not empty, outside which nothing matches. */
  Box bounds();

  /** Relates a cell that intersects {@link #bounds}. "Crosses" is always a safe answer. */
  Relation relate(Box cell);

  /** Tests a point that lies within {@link #bounds}. */
  boolean contains(long x, long y);

  /** Deselects a bucket's points that do not match, and returns how many remain. */
  default int scan(Bucket bucket) throws IOException {
    return bucket.retain(bounds()) == 0 ? 0 : bucket.retain(this::contains);
  }
}
