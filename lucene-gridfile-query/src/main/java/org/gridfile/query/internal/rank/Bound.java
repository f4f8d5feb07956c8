// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.area.LatLonMetric;

/**
 * A formula that a document's score does not exceed. No part is negative, and no operator falls as
 * a part rises. So upper bounds on the parts give an upper bound on the whole.
 */
public sealed interface Bound {
  /** Stands for a score of which nothing is known. */
  static Bound none() {
    return new Constant(Double.POSITIVE_INFINITY);
  }

  record Constant(double value) implements Bound {
    public Constant {
      if (!(value >= 0)) {
        throw new IllegalArgumentException("a part of a score is " + value + "; it must be >= 0");
      }
    }
  }

  /** The score of a rewritten query, or 0 where that does not match. */
  record Text(Query query, float boost) implements Bound {}

  /**
   * A function of the meters to a document's nearest point.
   *
   * @param curve never rises
   * @param nearWithoutPoint whether a document with no point is at the origin, or infinitely far
   */
  record Distance(
      String field,
      double latitude,
      double longitude,
      DoubleUnaryOperator curve,
      boolean nearWithoutPoint)
      implements Bound {
    public Distance {
      KeyType.checkField(field);
      GeoUtils.checkLatitude(latitude);
      GeoUtils.checkLongitude(longitude);
    }

    boolean hasOriginOf(Distance other) {
      return field.equals(other.field)
          && latitude == other.latitude
          && longitude == other.longitude;
    }

    LatLonMetric metric() {
      return new LatLonMetric(latitude, longitude);
    }
  }

  /**
   * A function of a document's least value in a numeric field.
   *
   * @param decoder turns a doc value into a number, and keeps their order
   * @param most gives the function's maximum between two numbers
   * @param missing the function's result for a document with no value
   */
  record Value(
      String field, LongToDoubleFunction decoder, DoubleBinaryOperator most, double missing)
      implements Bound {}

  record Combined(Operator operator, List<Bound> parts) implements Bound {}

  /** Each passes NaN on, which no floor is above. */
  enum Operator {
    SUM,
    PRODUCT,
    MAX,
    MIN,
    /** A sum that is rounded to a float, as a scorer's result is. */
    SCORE;

    public Bound of(Bound... parts) {
      return of(List.of(parts));
    }

    /** There must be at least one part. */
    public Bound of(List<Bound> parts) {
      return new Combined(this, List.copyOf(parts));
    }

    double apply(double a, double b) {
      return switch (this) {
        case SUM, SCORE -> a + b;
        case PRODUCT -> a * b;
        case MAX -> Math.max(a, b);
        case MIN -> Math.min(a, b);
      };
    }
  }

  /** Returns the parts that are not combinations. */
  default Stream<Bound> leaves() {
    return this instanceof Combined combined
        ? combined.parts().stream().flatMap(Bound::leaves)
        : Stream.of(this);
  }

  default boolean hasUnknownPart() {
    return leaves().anyMatch(none()::equals);
  }

  default Bound times(double factor) {
    return Operator.PRODUCT.of(this, new Constant(factor));
  }
}
