// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.util.List;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.SolrException.ErrorCode;
import org.apache.solr.schema.SchemaField;

/** The two halves of a value such as {@code 3,4}. In a query, {@code *} leaves a half open. */
record Coordinates(SchemaField field, List<String> halves) {
  private static final String OPEN = "*";

  /** Splits a value at its comma. {@code form} names the halves, for the error message. */
  static Coordinates parse(SchemaField field, String value, String form) {
    String[] halves = value.split(",", -1);
    if (halves.length != 2) {
      throw badRequest(field, "'" + value + "' is not of the form " + form);
    }
    return new Coordinates(field, List.of(halves[0].trim(), halves[1].trim()));
  }

  boolean isOpen(int dimension) {
    return halves.get(dimension).equals(OPEN);
  }

  /** Returns a half that must be a finite number. */
  double get(int dimension) {
    String half = halves.get(dimension);
    double number;
    try {
      number = Double.parseDouble(half);
    } catch (NumberFormatException e) {
      number = Double.NaN;
    }
    if (!Double.isFinite(number)) {
      throw badRequest(field, "'" + half + "' in '" + this + "' is not a finite number");
    }
    return number;
  }

  /** Returns a half that must be in the range of a float. */
  float getFloat(int dimension) {
    float number = (float) get(dimension);
    if (Float.isInfinite(number)) {
      throw badRequest(
          field, halves.get(dimension) + " is too large for a float; scale the coordinates down");
    }
    return number;
  }

  static SolrException badRequest(SchemaField field, String problem) {
    return new SolrException(ErrorCode.BAD_REQUEST, "field " + field.getName() + ": " + problem);
  }

  @Override
  public String toString() {
    return String.join(",", halves);
  }
}
