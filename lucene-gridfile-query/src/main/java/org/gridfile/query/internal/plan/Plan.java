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
   * Take all points, whose masks outlast a refresh and any filter, and then take away the doc
   * values of the documents that are deleted or fail the filter. The cost follows their number.
   */
  BY_DIFFERENCE
}
