// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.console;

/** How a command ends. */
public enum ExitCode {
  OK(0),
  FAILED(1),
  USAGE(2),
  DAMAGED(3),
  /** A server answered otherwise with the plugin than without. */
  DIFFERENT(4),
  /** A bug: EX_SOFTWARE of sysexits.h. */
  INTERNAL(70),
  /** What a shell reports of a program that SIGPIPE ended. */
  BROKEN_PIPE(141);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }
}
