// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import org.gridfile.cli.console.Failure;

/** A fault within one row of a file, after which the next row can still be read. */
final class BadRow extends Failure {
  private static final long serialVersionUID = 1;

  BadRow(long line, String problem) {
    super("line " + line + ": " + problem);
  }
}
