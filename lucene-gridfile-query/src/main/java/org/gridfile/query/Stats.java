// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

/**
 * The values that a numeric field has in the documents of one tile or zone. A document may have
 * none or several. With no value, the sum is 0 and the minimum and maximum are positive and
 * negative infinity.
 *
 * @param count the number of values
 * @param sum their sum, whose last digits depend on the order of summing
 * @param min the least
 * @param max the greatest
 * @see TileSearch#withStats(String)
 * @see ZoneSearch#withStats(String)
 */
public record Stats(long count, double sum, double min, double max) {
  /** Returns the mean of the values, or NaN if there are none. */
  public double average() {
    return sum / (double) count;
  }
}
