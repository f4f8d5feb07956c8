// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.LongToDoubleFunction;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.rank.Bound;
import org.gridfile.query.internal.rank.Decay;

/**
 * A number of 0 or more for each document, which a {@link Ranking} adds to its score or multiplies
 * it by.
 *
 * <p>A decay is 1 up to {@code offset} meters from its origin, and 0.5 at {@code scale} meters
 * beyond that. It measures to a document's nearest point, and is 0 without one. Its field needs a
 * {@code LatLonDocValuesField}, and to skip far documents unread, the same points as a {@code
 * LatLonPoint}.
 *
 * <p>A field's signal is a document's least value, or 0 if that is negative. The field needs
 * numeric or sorted numeric doc values.
 *
 * <p>Each method refuses an argument that is NaN or out of range with an {@link
 * IllegalArgumentException}.
 */
public final class Signal {
  /** Negative values are 0, so the raw and the sortable bits of a float read alike. */
  private enum Encoding implements LongToDoubleFunction {
    LONG,
    FLOAT,
    DOUBLE;

    @Override
    public double applyAsDouble(long docValue) {
      long bits = Math.max(0, docValue);
      return switch (this) {
        case LONG -> (double) bits;
        case FLOAT -> Float.intBitsToFloat((int) bits);
        case DOUBLE -> Double.longBitsToDouble(bits);
      };
    }
  }

  private static final DoubleBinaryOperator ITSELF = Math::max;

  final Bound bound;
  private final String description;

  private Signal(Bound bound, String description) {
    this.bound = bound;
    this.description = description;
  }

  /** Returns a decay that halves with each {@code scale}. */
  public static Signal exp(
      String field, double latitude, double longitude, double offset, double scale) {
    return decay(Decay.Shape.EXP, field, latitude, longitude, offset, scale);
  }

  /** Returns a decay in the shape of a bell. */
  public static Signal gauss(
      String field, double latitude, double longitude, double offset, double scale) {
    return decay(Decay.Shape.GAUSS, field, latitude, longitude, offset, scale);
  }

  /** Returns a decay that reaches 0 at twice the {@code scale}. */
  public static Signal linear(
      String field, double latitude, double longitude, double offset, double scale) {
    return decay(Decay.Shape.LINEAR, field, latitude, longitude, offset, scale);
  }

  /** Returns the decay {@code scale / (scale + meters)}. */
  public static Signal reciprocal(
      String field, double latitude, double longitude, double offset, double scale) {
    return decay(Decay.Shape.RECIPROCAL, field, latitude, longitude, offset, scale);
  }

  private static Signal decay(
      Decay.Shape shape, String field, double lat, double lon, double offset, double scale) {
    String name = shape.name().toLowerCase(Locale.ROOT);
    return new Signal(
        new Bound.Distance(field, lat, lon, new Decay(shape, offset, scale, 0.5), false),
        "%s(%s from %s,%s offset=%s scale=%s)".formatted(name, field, lat, lon, offset, scale));
  }

  /** Returns the value of a field of ints or longs, or {@code missing} without one. */
  public static Signal longField(String field, double missing) {
    return field(field, Encoding.LONG, missing);
  }

  /** Returns the value of a field of floats, or {@code missing} without one. */
  public static Signal floatField(String field, double missing) {
    return field(field, Encoding.FLOAT, missing);
  }

  /** Returns the value of a field of doubles, or {@code missing} without one. */
  public static Signal doubleField(String field, double missing) {
    return field(field, Encoding.DOUBLE, missing);
  }

  private static Signal field(String field, Encoding decoder, double missing) {
    return new Signal(
        new Bound.Value(KeyType.checkField(field), decoder, ITSELF, check("missing", missing)),
        "value(" + field + " missing=" + missing + ")");
  }

  /** Returns this signal times a weight. */
  public Signal weight(double weight) {
    return new Signal(bound.times(check("weight", weight)), weight + " * " + description);
  }

  private static double check(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be finite and >= 0");
    }
    return value;
  }

  @Override
  public String toString() {
    return description;
  }
}
