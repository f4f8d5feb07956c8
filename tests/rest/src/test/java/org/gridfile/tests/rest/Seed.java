// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;

/** The seed of the random documents and searches. It adds to a failure how to repeat it. */
final class Seed implements TestExecutionExceptionHandler {
  static final long VALUE = Long.getLong("seed", 1);

  /** How many times as many random searches to draw. */
  static final int ROUNDS = Integer.getInteger("rounds", 1);

  /** The command runs the whole class, since its tests build on each other. */
  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable failure) {
    String command =
        "mvn verify -Pservers,%s -pl tests/rest -am -Dit.test=%s -Dseed=%d -Drounds=%d"
            .formatted(
                System.getProperty("lucene.line"),
                context.getRequiredTestClass().getSimpleName(),
                VALUE,
                ROUNDS);
    throw new AssertionError(failure.getMessage() + "\nrepeat with: " + command, failure);
  }
}
