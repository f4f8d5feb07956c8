// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.area;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.codec.internal.wrap.SupportedLucene;
import org.gridfile.core.internal.Axis;

/** The type of a point field, which says how its coordinates are encoded as keys. */
public enum KeyType {
  LAT_LON(Integer.BYTES),
  XY(Integer.BYTES),
  INT(Integer.BYTES),
  LONG(Long.BYTES),
  FLOAT(Integer.BYTES),
  DOUBLE(Long.BYTES);

  private final int bytesPerDim;

  KeyType(int bytesPerDim) {
    this.bytesPerDim = bytesPerDim;
  }

  public int bytesPerDim() {
    return bytesPerDim;
  }

  public String format(Axis axis, long key) {
    return switch (this) {
      case LAT_LON ->
          Double.toString(
              axis == Axis.X
                  ? GeoEncodingUtils.decodeLatitude((int) key)
                  : GeoEncodingUtils.decodeLongitude((int) key));
      case INT, LONG -> Long.toString(key);
      case XY, FLOAT -> Float.toString(NumericUtils.sortableIntToFloat((int) key));
      case DOUBLE -> Double.toString(NumericUtils.sortableLongToDouble(key));
    };
  }

  /**
   * Rejects a null field, as Lucene's point queries do. Every search calls this first, so it also
   * rejects an unsupported version of Lucene.
   */
  public static String checkField(String field) {
    SupportedLucene.check();
    if (field == null) {
      throw new IllegalArgumentException("field must not be null");
    }
    return field;
  }

  public static long floatKey(String name, float value) {
    checkNumber(name, value);
    return NumericUtils.floatToSortableInt(value);
  }

  public static long doubleKey(String name, double value) {
    checkNumber(name, value);
    return NumericUtils.doubleToSortableLong(value);
  }

  private static void checkNumber(String name, double value) {
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException(
          name + " is NaN; pass a number, or an infinity for an open end");
    }
  }

  /** Returns whether a partial match fixes the first dimension, and not the second. */
  public static boolean isFirst(int dimension) {
    if (dimension != 0 && dimension != 1) {
      throw new IllegalArgumentException("dimension " + dimension + " is neither 0 (x) nor 1 (y)");
    }
    return dimension == 0;
  }
}
