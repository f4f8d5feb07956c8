// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.Locale;
import java.util.Objects;

/**
 * What became of one geo part of a shard's search. A part that is taken over learns its {@link Way}
 * while the search runs, on any thread. It has none if the request cache had the answer.
 *
 * <p>The statistics count each parameter by its name, so that must be a word of the host's request
 * language, such as {@code missing}, and never a name or a value that the user has chosen.
 */
public final class Outcome {
  private final Part part;
  private final Reason left;
  private Way way;
  private String parameter;

  private Outcome(Part part, Reason left, String parameter) {
    this.part = part;
    this.left = left;
    this.parameter = parameter;
  }

  public static Outcome takenOver(Part part) {
    return new Outcome(part, null, null);
  }

  public static Outcome left(Part part, Reason reason) {
    return left(part, reason, null);
  }

  /** Returns the outcome of a part that is left to the host because of a parameter. */
  public static Outcome left(Part part, Reason reason, String parameter) {
    return new Outcome(part, Objects.requireNonNull(reason), parameter);
  }

  /** Notes how a part that is taken over has run in a segment. */
  public void ran(Way how) {
    ran(how, null);
  }

  /** The same, with the parameter that ruled out a faster way, or null. */
  public synchronized void ran(Way how, String because) {
    way = way == null ? how : way.and(how);
    parameter = way == Way.SKIPPING ? null : because == null ? parameter : because;
  }

  Part part() {
    return part;
  }

  /** Returns why the part is left to the host, or null if it is taken over. */
  Reason reason() {
    return left;
  }

  synchronized Way way() {
    return way;
  }

  synchronized String parameter() {
    return parameter;
  }

  /** Returns a profile's words, such as {@code sort left to the host: parameter (order)}. */
  @Override
  public synchronized String toString() {
    String how = way == null ? "" : ": " + name(way).replace('_', ' ');
    return name(part)
        + (left == null ? " taken over" + how : " left to the host: " + name(left))
        + (parameter == null ? "" : " (" + parameter + ")");
  }

  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
