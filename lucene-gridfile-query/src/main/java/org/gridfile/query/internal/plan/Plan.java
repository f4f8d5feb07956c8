// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.plan;

/** The ways to find a segment's points whose documents are live and pass a filter. */
public enum Plan {
  /** Run the filter, and read the doc values of its hits. The cost follows the hits. */
  BY_DOCUMENT,
  /** Walk the directory, and test each point's doc ID. The cost follows the points in the area. */
  BY_BUCKET,
  /** The same, caching the outcome as masks. A repeat costs only the buckets that it opens. */
  BY_MASK,
  /**
   * With no filter: take all points, whose masks outlast a refresh, and then take away the doc
   * values of the deleted documents. The cost follows the deletions.
   */
  BY_DIFFERENCE
}
