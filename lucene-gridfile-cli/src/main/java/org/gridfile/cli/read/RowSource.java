// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.read;

import java.io.IOException;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row;

/** The rows of a file, one at a time. */
interface RowSource {
  /** Returns the coordinates' columns, and any others that are known before the first row. */
  Layout layout();

  /**
   * Returns the next row, or null after the last.
   *
   * @throws BadRow if this row is unusable, in which case reading may go on
   */
  Row next() throws IOException;
}
