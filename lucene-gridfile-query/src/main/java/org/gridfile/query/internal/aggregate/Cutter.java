// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointVisitor;

/**
 * Says which cells hold a box of points or a point. It knows nothing of filters, plans or what is
 * recorded.
 */
public interface Cutter {
  /** Returns a box outside which no point is in one of its cells. */
  Box bounds();

  /**
   * Returns cutters that together do the work of this one, each for a walk of the directory. Only
   * they are asked to {@link #narrow}.
   */
  default List<? extends Cutter> pieces() {
    return List.of(this);
  }

  /**
   * Relates its cells to a page or a bucket that intersects its bounds.
   *
   * @param holding receives the cells that hold all of the node
   * @return a cutter for the cells that hold only some of it, perhaps this one; or null if there
   *     are none
   */
  Cutter narrow(Node node, LongConsumer holding);

  /** Tells its sink the cells of a bucket's selected points, which lie within its bounds. */
  void cut(Bucket bucket) throws IOException;

  /** The same for a bucket of the directory, whose node may spare it some reading. */
  default void cut(Bucket bucket, Node node) throws IOException {
    cut(bucket);
  }

  /** See {@link PointVisitor#cuts}. By default, it reads both columns. */
  default Box cuts(Box bucket) {
    return Box.EMPTY;
  }
}
