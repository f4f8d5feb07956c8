// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import org.gridfile.core.internal.Box;

/** A box of keys, and the scales that cut it into cells. */
public record Panel(Box bounds, Scale scaleX, Scale scaleY) {
  /** The cells that a box touches, as inclusive intervals of each scale. */
  record Span(int fromX, int toX, int fromY, int toY) {
    int rows() {
      return toX - fromX + 1;
    }

    int columns() {
      return toY - fromY + 1;
    }

    /** Returns the number of lines that cross the box. */
    long cuts() {
      return (long) (toX - fromX) + (toY - fromY);
    }
  }

  Span span(Box box) {
    return new Span(
        scaleX.find(box.minX()),
        scaleX.find(box.maxX()),
        scaleY.find(box.minY()),
        scaleY.find(box.maxY()));
  }
}
