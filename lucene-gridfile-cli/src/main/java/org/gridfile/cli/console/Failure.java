// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.console;

/** A problem that the user can put right. It is shown as a message, without a stack trace. */
public class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_QUOTED = 60;

  private final ExitCode exitCode;

  public Failure(String message) {
    this(ExitCode.FAILED, message);
  }

  public Failure(ExitCode exitCode, String message) {
    super(message, null, true, false);
    this.exitCode = exitCode;
  }

  public static Failure usage(String message) {
    return new Failure(ExitCode.USAGE, message);
  }

  public ExitCode exitCode() {
    return exitCode;
  }

  /** Quotes a value for a message: on one line, and cut short if it is long. */
  public static String quote(String value) {
    String shown = value.length() > MAX_QUOTED ? value.substring(0, MAX_QUOTED) + "..." : value;
    return '"' + shown.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t") + '"';
  }
}
