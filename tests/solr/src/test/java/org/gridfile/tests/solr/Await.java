// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Polls for a condition, with a deadline that only a hung server misses. */
final class Await {
  static final Duration DEADLINE = Duration.ofMinutes(5);

  private Await() {}

  static void until(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > DEADLINE.toNanos()) {
        throw new AssertionError("timed out waiting until " + what);
      }
      Thread.sleep(100);
    }
  }
}
