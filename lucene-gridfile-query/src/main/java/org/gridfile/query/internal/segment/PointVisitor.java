// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.function.LongConsumer;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;

/** What a search does with the pages and buckets that a {@link Walk} brings it. */
public interface PointVisitor {
  /** Returns a box outside which no point matters. */
  Box bounds();

  /**
   * Skips a node, takes it whole, or opens it. The node intersects {@link #bounds}.
   *
   * @return the visitor of its children or its bucket, often this one; or null to go no deeper
   */
  PointVisitor visit(Node node) throws IOException;

  /**
   * Receives an opened bucket, with its accepted points within {@link #bounds} selected, at least
   * one. Buckets are read in batches, so other nodes may have been visited since this one was.
   */
  void scan(Bucket bucket) throws IOException;

  /**
   * Returns where to add the accepted points of nodes within {@link #bounds}, in place of a visit,
   * if it would only count them. Otherwise null.
   */
  default LongConsumer counter() {
    return null;
  }

  /** Returns a box that cuts a bucket on the axes that {@link #scan} will, for the read-ahead. */
  default Box cuts(Box bucket) {
    return bounds();
  }

  /** Returns whether most scans will read doc IDs, for the read-ahead. */
  default boolean readsDocs() {
    return false;
  }
}
