// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import org.apache.lucene.index.CheckIndex;

/** Makes {@link CheckIndex} walk every structure as well as verify checksums. */
final class CheckLevel {
  private CheckLevel() {}

  static void checkStructures(CheckIndex check) {
    check.setChecksumsOnly(false);
  }
}
