// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

/** Whose time is reported. */
public enum Clock {
  /** The answer's {@code took}, which leaves out the network. */
  SERVER,
  /** The round trip, which is finer. */
  CLIENT;

  double millis(Reply reply) {
    // The hosts round down, which would make the quicker side seem quicker still.
    return this == SERVER ? reply.answer().get("took").asDouble() + 0.5 : reply.nanos() / 1e6;
  }
}
