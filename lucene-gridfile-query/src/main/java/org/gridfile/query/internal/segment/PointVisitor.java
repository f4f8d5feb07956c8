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
   * @return the visitor of its children or its bucket, by default this one; or null to go no deeper
   */
  default PointVisitor visit(Node node) throws IOException {
    return this;
  }

  /**
   * Receives an opened bucket, with its accepted points within {@link #bounds} selected, at least
   * one. Buckets are read in batches, so other nodes may have been visited since this one was.
   */
  default void scan(Bucket bucket) throws IOException {
    throw new IllegalStateException("this visitor opens no bucket");
  }

  /** The same, for a visitor that also wants the bucket's node. */
  default void scan(Bucket bucket, Node node) throws IOException {
    scan(bucket);
  }

  /**
   * If this visitor only counts, returns where to add the counts of the nodes that lie within
   * {@link #bounds}, which spares their visits. Otherwise returns null.
   */
  default LongConsumer counter() {
    return null;
  }

  /**
   * Tells the read-ahead which of a bucket's two columns {@link #scan} will read: those of the axes
   * on which the returned box does not span the bucket.
   */
  default Box cuts(Box bucket) {
    return bounds();
  }

  /** Tells the read-ahead whether most scans will read doc IDs. */
  default boolean readsDocs() {
    return false;
  }
}
