// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

/** A problem that the user can put right. It is shown as a message, without a stack trace. */
class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_QUOTED = 60;

  private final ExitCode exitCode;

  Failure(String message) {
    this(ExitCode.FAILED, message);
  }

  Failure(ExitCode exitCode, String message) {
    super(message, null, true, false);
    this.exitCode = exitCode;
  }

  static Failure usage(String message) {
    return new Failure(ExitCode.USAGE, message);
  }

  ExitCode exitCode() {
    return exitCode;
  }

  /** Quotes a value for a message: on one line, and cut short if it is long. */
  static String quote(String value) {
    String shown = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
    return '"' + shown.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t") + '"';
  }
}
