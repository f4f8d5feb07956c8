// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Polls for a condition. */
final class Wait {
  /** Long enough for a server to start on a busy machine. */
  static final Duration DEADLINE = Duration.ofMinutes(6);

  private Wait() {}

  static void until(Supplier<String> what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > DEADLINE.toNanos()) {
        throw new AssertionError("waited " + DEADLINE.toSeconds() + " s for " + what.get());
      }
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
  }
}
