// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import java.io.IOException;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;

/** An area that is exactly its bounds. */
public record BoxArea(Box bounds) implements Area {
  @Override
  public Relation relate(Box cell) {
    return bounds.contains(cell) ? Relation.CELL_INSIDE_QUERY : Relation.CELL_CROSSES_QUERY;
  }

  @Override
  public boolean contains(long x, long y) {
    return true;
  }

  @Override
  public int scan(Bucket bucket) throws IOException {
    return bucket.retain(bounds);
  }
}
