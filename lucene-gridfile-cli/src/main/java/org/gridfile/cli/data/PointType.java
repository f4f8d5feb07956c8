// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import static org.apache.lucene.util.NumericUtils.doubleToSortableLong;
import static org.apache.lucene.util.NumericUtils.floatToSortableInt;
import static org.apache.lucene.util.NumericUtils.sortableIntToFloat;
import static org.apache.lucene.util.NumericUtils.sortableLongToDouble;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.XYPointField;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.GridDoublePoint;
import org.gridfile.query.GridFloatPoint;
import org.gridfile.query.GridIntPoint;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridLongPoint;
import org.gridfile.query.GridXYPoint;

/**
 * What the bytes of a 2D point field mean, which an index does not record. It maps coordinates to
 * the grid's keys as the indexer does, so a range of keys holds both ends of the range as typed.
 */
public enum PointType {
  LATLON,
  XY,
  INT,
  LONG,
  FLOAT,
  DOUBLE;

  public int bytesPerDimension() {
    return this == LONG || this == DOUBLE ? Long.BYTES : Integer.BYTES;
  }

  /** Returns the dimension that runs from left to right. GeoJSON puts it first. */
  public int horizontalDimension() {
    return this == LATLON ? 1 : 0;
  }

  public String axisName(int dimension) {
    return this != LATLON ? shortName(dimension) : dimension == 0 ? "latitude" : "longitude";
  }

  public String shortName(int dimension) {
    if (this == LATLON) {
      return dimension == 0 ? "lat" : "lon";
    }
    return dimension == 0 ? "x" : "y";
  }

  /** Returns the largest coordinate. The smallest is its negative. */
  public double limit(int dimension) {
    return switch (this) {
      case LATLON -> dimension == 0 ? 90 : 180;
      case XY, FLOAT -> Float.MAX_VALUE;
      case INT -> 0x1p31;
      case LONG -> 0x1p63;
      case DOUBLE -> Double.MAX_VALUE;
    };
  }

  /** Parses a decimal number, or throws {@link IllegalArgumentException} if it is out of range. */
  public double checked(int dimension, String number) {
    return checked(dimension, Double.parseDouble(number), number);
  }

  /** The same for a number that is parsed already. */
  public double checked(int dimension, double value, String number) {
    if (Math.abs(value) <= limit(dimension)) {
      return value;
    }
    String named = axisName(dimension) + " " + number;
    if (this != LATLON) {
      throw new IllegalArgumentException(named + " is too large for a field of type " + this);
    }
    String hint = "";
    if (Math.abs(value) > 360) {
      hint = "; are these planar coordinates?";
    } else if (dimension == 0) {
      hint = "; are lat and lon swapped?";
    } else if (value > 0) {
      hint = "; subtract 360 from longitudes above 180";
    }
    int limit = (int) limit(dimension);
    throw new IllegalArgumentException(named + " is outside -" + limit + ".." + limit + hint);
  }

  /** Returns the key of a decimal number, or throws {@link IllegalArgumentException}. */
  public long key(int dimension, String number) {
    if (this != INT && this != LONG) {
      return key(dimension, checked(dimension, number));
    }
    try {
      BigDecimal exact = new BigDecimal(number);
      return this == INT ? exact.intValueExact() : exact.longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(number + " is not a whole number of type " + this, e);
    }
  }

  /** Returns the key of a value, or of the end of the axis if the value is beyond it. */
  public long key(int dimension, double value) {
    double clamped = Math.max(-limit(dimension), Math.min(limit(dimension), value));
    return switch (this) {
      case LATLON ->
          dimension == 0
              ? GeoEncodingUtils.encodeLatitude(clamped)
              : GeoEncodingUtils.encodeLongitude(clamped);
      case XY, FLOAT -> floatToSortableInt((float) value);
      case INT -> (int) value;
      case LONG -> (long) value;
      case DOUBLE -> doubleToSortableLong(value);
    };
  }

  /** Returns the coordinate that a key stands for. */
  public double value(int dimension, long key) {
    return switch (this) {
      case LATLON ->
          dimension == 0
              ? GeoEncodingUtils.decodeLatitude((int) key)
              : GeoEncodingUtils.decodeLongitude((int) key);
      case XY, FLOAT -> sortableIntToFloat((int) key);
      case INT, LONG -> (double) key;
      case DOUBLE -> sortableLongToDouble(key);
    };
  }

  /** Returns the shortest decimal number that has a key, which is what was likely indexed. */
  public String text(int dimension, long key) {
    return switch (this) {
      case LATLON -> shortestDegrees(dimension, key);
      case XY, FLOAT -> Float.toString(sortableIntToFloat((int) key));
      case INT, LONG -> Long.toString(key);
      case DOUBLE -> Double.toString(sortableLongToDouble(key));
    };
  }

  private String shortestDegrees(int dimension, long key) {
    BigDecimal low = BigDecimal.valueOf(value(dimension, key));
    for (int places = 0; places < low.scale(); places++) {
      BigDecimal rounded = low.setScale(places, RoundingMode.CEILING);
      if (key(dimension, rounded.doubleValue()) == key) {
        return rounded.toPlainString();
      }
    }
    return low.toPlainString();
  }

  /** Returns the keys of a box of coordinates. */
  public Box keys(double minFirst, double maxFirst, double minSecond, double maxSecond) {
    return new Box(key(0, minFirst), key(0, maxFirst), key(1, minSecond), key(1, maxSecond));
  }

  public Box everywhere() {
    double far = Double.POSITIVE_INFINITY;
    return keys(-far, far, -far, far);
  }

  /** Matches a box of keys. For LATLON it crosses the dateline if minY is above maxY. */
  public Query boxQuery(String field, Box keys) {
    if (this == LONG) {
      return GridLongPoint.newBoxQuery(field, keys.minX(), keys.maxX(), keys.minY(), keys.maxY());
    }
    return boxQuery(
        field,
        value(0, keys.minX()),
        value(0, keys.maxX()),
        value(1, keys.minY()),
        value(1, keys.maxY()));
  }

  /** Matches a box whose ends are values that keys stand for. */
  public Query boxQuery(String field, double minX, double maxX, double minY, double maxY) {
    return switch (this) {
      case LATLON -> GridLatLonPoint.newBoxQuery(field, minX, maxX, minY, maxY);
      case XY ->
          GridXYPoint.newBoxQuery(field, (float) minX, (float) maxX, (float) minY, (float) maxY);
      case INT -> GridIntPoint.newBoxQuery(field, (int) minX, (int) maxX, (int) minY, (int) maxY);
      case LONG ->
          GridLongPoint.newBoxQuery(field, (long) minX, (long) maxX, (long) minY, (long) maxY);
      case FLOAT ->
          GridFloatPoint.newBoxQuery(field, (float) minX, (float) maxX, (float) minY, (float) maxY);
      case DOUBLE -> GridDoublePoint.newBoxQuery(field, minX, maxX, minY, maxY);
    };
  }

  /** Returns a point to index. Files give only LATLON and XY points. */
  public Field newField(double first, double second) {
    return this == LATLON
        ? new LatLonPoint(Layout.FIELD, first, second)
        : new XYPointField(Layout.FIELD, (float) first, (float) second);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
