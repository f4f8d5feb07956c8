// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

/** A place as a map shows it: x is the longitude, and y the latitude. */
public record Place(double x, double y) {
  public static Place of(PointType type, double first, double second) {
    return type.horizontalDimension() == 0 ? new Place(first, second) : new Place(second, first);
  }

  public static Place ofKeys(PointType type, long first, long second) {
    return of(type, type.value(0, first), type.value(1, second));
  }
}
