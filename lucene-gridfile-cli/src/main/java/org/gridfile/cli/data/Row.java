// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;

/**
 * A point and the cells that go with it.
 *
 * @param first the latitude, or x
 * @param second the longitude, or y
 * @param cells the values by column name, the two coordinates among them
 */
public record Row(double first, double second, Map<String, Cell> cells) {
  /** Text; or, if {@code isJson}, the JSON of a number, boolean, null, array or object. */
  public record Cell(String text, boolean isJson) {
    public static Cell ofText(String text) {
      return new Cell(text, false);
    }

    public void writeTo(JsonGenerator out) throws IOException {
      if (isJson) {
        out.writeRawValue(text);
      } else {
        out.writeString(text);
      }
    }
  }
}
