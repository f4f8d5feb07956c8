// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.Random;

/** Seeds the random tests. They repeat exactly, unless {@code -Dtests.seed=HEX} varies them. */
public final class Seeds {
  private static final long OFFSET =
      Long.parseUnsignedLong(System.getProperty("tests.seed", "0").split(":", -1)[0], 16);

  private Seeds() {}

  /** Returns a generator that depends on a test's own number, and on the run's seed. */
  public static Random random(long number) {
    return new Random(number + OFFSET * 0x9E3779B97F4A7C15L);
  }
}
