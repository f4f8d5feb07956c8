// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.print;

import java.io.IOException;
import java.util.Map;
import org.gridfile.cli.data.Row.Cell;

/** Prints rows in one format. */
public interface RowWriter {
  void write(Map<String, Cell> row) throws IOException;

  /** Ends the output. After a failure it is not called, so JSON that is cut short is invalid. */
  void finish() throws IOException;
}
