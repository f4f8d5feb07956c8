// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

/**
 * A search's result for all accepted points of a directory page, cached with the page's mask.
 *
 * @param topic the question that it answers, such as the counts in the tiles of one zoom
 * @param columns the answer, in a form that the topic decides
 */
@SuppressWarnings("ArrayRecordComponent") // memos are never compared
public record Memo(Object topic, long[][] columns) {
  /** Returns the heap of a memo with so many columns and rows, and of its topic. */
  public static long bytes(long columns, long rows) {
    return 160 + columns * (24 + Long.BYTES * rows);
  }

  long bytes() {
    return bytes(columns.length, columns[0].length);
  }
}
