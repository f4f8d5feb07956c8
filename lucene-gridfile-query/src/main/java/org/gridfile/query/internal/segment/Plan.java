// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

/** The ways to find a segment's points whose documents are live and pass a filter. */
public enum Plan {
  /** Run the filter, and read its hits' doc values. It costs the hits. */
  BY_DOCUMENT,
  /** Walk the directory, and test each point's doc ID. It costs the points in the area. */
  BY_BUCKET,
  /** The same, remembering the outcome in grid order. Repeats cost the buckets that are opened. */
  BY_MASK,
  /**
   * Take all points, of which what is remembered outlasts a refresh, and then take away the doc
   * values of the deleted documents. It costs the deletions, and serves sums with no filter.
   */
  BY_DIFFERENCE
}
