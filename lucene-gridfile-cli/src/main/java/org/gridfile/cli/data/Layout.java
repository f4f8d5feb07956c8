// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.data;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridfile.cli.console.Failure;

/** The columns of a file or an index, in order, and which two of them hold the coordinates. */
public final class Layout {
  /** As many as a spreadsheet has. */
  public static final int MAX_COLUMNS = 16_384;

  /** The field that holds the points in an index that this command wrote. */
  public static final String FIELD = "location";

  /** The columns of a GeoJSON feature's own id and third coordinate. */
  public static final String ID = "feature.id";

  public static final String Z = "geometry.z";

  /** In a layout with no coordinates, the cell of a row's whole geometry. It is not a column. */
  public static final String GEOMETRY = "feature.geometry";

  private static final String FEATURES = "gridfile.features";
  private static final String TYPE = "gridfile.type";
  private static final String FIRST = "gridfile.first";
  private static final String SECOND = "gridfile.second";
  private static final String COLUMN = "gridfile.column.";

  private final PointType type;
  private final String first;
  private final String second;
  private final Set<String> columns = new LinkedHashSet<>();
  private boolean ofFeatures;

  /** {@code first} and {@code second} are null for rows that are areas. */
  public Layout(PointType type, String first, String second) {
    this.type = type;
    this.first = first;
    this.second = second;
  }

  /** Returns the layout in an index's commit data, or null if another program wrote the index. */
  public static Layout of(Map<String, String> commitData) {
    if (!commitData.keySet().containsAll(List.of(TYPE, FIRST, SECOND))) {
      return null;
    }
    PointType type = PointType.valueOf(commitData.get(TYPE));
    Layout layout = new Layout(type, commitData.get(FIRST), commitData.get(SECOND));
    for (int i = 0; commitData.containsKey(COLUMN + i); i++) {
      layout.add(commitData.get(COLUMN + i));
    }
    layout.ofFeatures = Boolean.parseBoolean(commitData.get(FEATURES));
    return layout;
  }

  public Map<String, String> toCommitData() {
    Map<String, String> data = new HashMap<>();
    int i = 0;
    for (String column : columns) {
      data.put(COLUMN + i++, column);
    }
    data.putAll(
        Map.of(
            TYPE,
            type.name(),
            FIRST,
            first,
            SECOND,
            second,
            FEATURES,
            Boolean.toString(ofFeatures)));
    return data;
  }

  /** Adds a column at the end, unless it is there already. */
  public void add(String column) {
    if (columns.add(column) && columns.size() > MAX_COLUMNS) {
      throw new Failure(
          "there are more than " + MAX_COLUMNS + " columns; the next is " + Failure.quote(column));
    }
  }

  public PointType type() {
    return type;
  }

  /** Returns the column of the latitude, or of x. */
  public String first() {
    return first;
  }

  /** Returns the column of the longitude, or of y. */
  public String second() {
    return second;
  }

  public boolean isCoordinate(String column) {
    return column.equals(first) || column.equals(second);
  }

  public List<String> columns() {
    return new ArrayList<>(columns);
  }

  public String coordinate(int dimension) {
    return dimension == 0 ? first : second;
  }

  /**
   * Returns whether {@link #ID} and {@link #Z} come from GeoJSON features, not from a table's
   * header.
   */
  public boolean ofFeatures() {
    return ofFeatures;
  }

  public void markAsFeatures() {
    ofFeatures = true;
  }

  /**
   * Returns a column's heading: just "id" or "z" for a feature's own, if no other has that name.
   */
  public String label(String column) {
    String brief = column.equals(ID) ? "id" : column.equals(Z) ? "z" : column;
    return ofFeatures && !columns.contains(brief) ? brief : column;
  }

  /** Returns a name, with underscores in front for as long as it is taken. */
  public static String unused(String name, Collection<String> taken) {
    return taken.contains(name) ? unused("_" + name, taken) : name;
  }
}
