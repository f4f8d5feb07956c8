// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import org.gridfile.plugins.internal.search.Outcome;
import org.gridfile.plugins.internal.search.Part;
import org.gridfile.plugins.internal.search.Reason;

/** Why a part is left to the host: a reason, and perhaps the parameter behind it. */
public record Obstacle(Reason reason, String parameter) {
  public static final Obstacle NONE = new Obstacle(null, null);

  public static Obstacle of(Reason reason) {
    return new Obstacle(reason, null);
  }

  /** Returns the obstacle of a parameter, or with null none. */
  public static Obstacle parameter(String name) {
    return name == null ? NONE : new Obstacle(Reason.PARAMETER, name);
  }

  boolean exists() {
    return reason != null;
  }

  Obstacle or(Obstacle other) {
    return exists() ? this : other;
  }

  Outcome outcome(Part part) {
    return exists() ? Outcome.left(part, reason, parameter) : Outcome.takenOver(part);
  }
}
