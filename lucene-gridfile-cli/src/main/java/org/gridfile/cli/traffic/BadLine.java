// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

/** A line that holds no search to send. The message says why. */
final class BadLine extends Exception {
  private static final long serialVersionUID = 1;

  BadLine(String message) {
    super(message, null, false, false);
  }
}
