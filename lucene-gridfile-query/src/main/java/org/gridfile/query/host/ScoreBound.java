// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.rank.Bound;
import org.gridfile.query.internal.rank.Bound.Operator;
import org.gridfile.query.internal.rank.Bounds;
import org.gridfile.query.internal.rank.Decay;

/**
 * A formula that the scores of a host's own scorer do not exceed. It is used only to skip hits: a
 * bound that is too high costs time, and one that is too low loses hits. No part may be negative.
 */
public final class ScoreBound {
  /** Stands for a score of which nothing is known. */
  public static final ScoreBound NONE = new ScoreBound(Bound.none());

  /** Describes a host's own queries. */
  @FunctionalInterface
  public interface Describer {
    /** Returns the bound of a query under a boost, or null if it is not one of the host's. */
    ScoreBound describe(Query query, float boost);
  }

  /** The shape of a decay. */
  public enum Curve {
    EXP,
    GAUSS,
    LINEAR,
    RECIPROCAL;

    /**
     * Returns the function of meters that is 1 up to the offset, and {@code decay} at the scale
     * beyond it.
     *
     * @throws IllegalArgumentException if an argument is out of range
     */
    public DoubleUnaryOperator of(double offset, double scale, double decay) {
      return new Decay(Decay.Shape.valueOf(name()), offset, scale, decay);
    }
  }

  private final Bound bound;

  private ScoreBound(Bound bound) {
    this.bound = bound;
  }

  /** Returns the bound of a rewritten query, whose tree may hold some of the host's. */
  public static ScoreBound of(Query query, float boost, Describer host) {
    return new ScoreBound(Bounds.of(query, boost, adapt(host)));
  }

  static Bounds.Host adapt(Describer host) {
    return (query, boost) -> {
      ScoreBound described = host.describe(query, boost);
      return described == null ? null : described.bound;
    };
  }

  public static ScoreBound constant(double value) {
    return new ScoreBound(new Bound.Constant(value));
  }

  /**
   * Returns a function of the great-circle meters to a document's nearest point. The field's doc
   * values and points are taken to be the same.
   *
   * @param curve must never rise
   * @param nearWithoutPoint whether a document with no point scores as if at the origin, or as if
   *     infinitely far
   */
  public static ScoreBound distance(
      String field,
      double latitude,
      double longitude,
      DoubleUnaryOperator curve,
      boolean nearWithoutPoint) {
    return new ScoreBound(new Bound.Distance(field, latitude, longitude, curve, nearWithoutPoint));
  }

  /**
   * Returns a function of a document's least value in a field with numeric doc values.
   *
   * @param decoder turns a doc value into a number, and must keep their order
   * @param most gives the function's maximum between two numbers
   * @param missing the function's result for a document with no value
   */
  public static ScoreBound value(
      String field, LongToDoubleFunction decoder, DoubleBinaryOperator most, double missing) {
    return new ScoreBound(new Bound.Value(field, decoder, most, missing));
  }

  public ScoreBound plus(ScoreBound other) {
    return new ScoreBound(Operator.SUM.of(bound, other.bound));
  }

  public ScoreBound times(ScoreBound other) {
    return new ScoreBound(Operator.PRODUCT.of(bound, other.bound));
  }

  public ScoreBound times(double factor) {
    return new ScoreBound(bound.times(factor));
  }

  public ScoreBound max(ScoreBound other) {
    return new ScoreBound(Operator.MAX.of(bound, other.bound));
  }

  public ScoreBound min(ScoreBound other) {
    return new ScoreBound(Operator.MIN.of(bound, other.bound));
  }

  /**
   * Works it out for a document so many meters from each origin, whose numbers all lie in a range.
   * With this a host can test its bounds.
   */
  public float at(double meters, double least, double greatest) {
    return Bounds.at(bound, meters, least, greatest);
  }

  /** Returns whether it falls with a distance, and has no part that is {@link #NONE}. */
  public boolean allowsSkipping() {
    return !bound.hasUnknownPart() && bound.leaves().anyMatch(Bound.Distance.class::isInstance);
  }

  /** Rounds to a float. Call it wherever the host does, or its rounding up may pass the bound. */
  public ScoreBound toFloat() {
    return new ScoreBound(Operator.SCORE.of(bound));
  }
}
