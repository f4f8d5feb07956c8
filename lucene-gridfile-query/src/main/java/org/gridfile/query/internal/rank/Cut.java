// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

/**
 * Says which documents cannot reach a floor: those that are beyond a distance, and have ordinary
 * values.
 *
 * @param share a value is ordinary if it is within this share of its field's range, from the least
 */
record Cut(double meters, double share) {
  /** Any document may compete. */
  static final Cut OPEN = new Cut(Double.POSITIVE_INFINITY, 0);

  /** No document can compete. */
  static final Cut CLOSED = new Cut(-1, 1);

  boolean isOpen() {
    return meters == Double.POSITIVE_INFINITY;
  }

  boolean isClosed() {
    return meters < 0;
  }

  boolean isByDistanceAlone() {
    return share == 1;
  }
}
