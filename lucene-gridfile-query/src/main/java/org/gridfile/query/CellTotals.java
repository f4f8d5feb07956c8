// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.lucene.util.BytesRef;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.GlobalTerms;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsColumns;
import org.gridfile.query.internal.table.StatsRecorder;
import org.gridfile.query.internal.table.TermCounts;
import org.gridfile.query.internal.table.TermsRecorder;

/**
 * What a search found in each of some tiles or zones, which are numbered from 0. Centroids and
 * bounds are those of the stored points within a cell; with no point they are NaN and infinite. The
 * methods for what the search did not ask for throw {@link IllegalStateException}. Instances are
 * immutable.
 */
public abstract sealed class CellTotals permits Tiles, ZoneTotals {
  final CellTable table;

  /** For the column of each keyword field, the term of each ordinal that was found. */
  private final Map<Integer, IntFunction<BytesRef>> dictionaries = new HashMap<>();

  /** Looks up the table's terms now, while the reader is open. */
  CellTotals(CellTable table) throws IOException {
    this.table = table;
    List<Recorder> recorders = table.columns.recorders();
    for (int i = 0; i < recorders.size(); i++) {
      if (recorders.get(i) instanceof TermsRecorder terms
          && terms.ordinals() instanceof GlobalTerms global) {
        int column = table.columns.start(i);
        dictionaries.put(column, global.lookUp(table.terms(column)));
      }
    }
  }

  /** Returns the number of cells. */
  public abstract int size();

  abstract int row(int cell);

  /** Returns the number of documents with a point in a cell. */
  public int count(int cell) {
    return table.count(row(cell));
  }

  /** Returns the number of their points there, which is the weight of its centroid. */
  public long points(int cell) {
    return count(cell) == 0 ? 0 : table.points(row(cell));
  }

  /** Returns the mean latitude of a cell's points. */
  public double latitude(int cell) {
    int column = centroidColumn();
    return count(cell) == 0
        ? Double.NaN
        : CentroidRecorder.latitude(table.rows, row(cell), column, points(cell));
  }

  /** Returns the mean longitude of a cell's points. */
  public double longitude(int cell) {
    int column = centroidColumn();
    return count(cell) == 0
        ? Double.NaN
        : CentroidRecorder.longitude(table.rows, row(cell), column, points(cell));
  }

  /** Returns the least latitude of a cell's points. */
  public double minLatitude(int cell) {
    return bounds(cell)[0];
  }

  /** Returns the greatest latitude of a cell's points. */
  public double maxLatitude(int cell) {
    return bounds(cell)[1];
  }

  /** Returns the least longitude of a cell's points. */
  public double minLongitude(int cell) {
    double[] bounds = bounds(cell);
    return Math.min(bounds[2], bounds[4]);
  }

  /** Returns the greatest longitude of a cell's points. */
  public double maxLongitude(int cell) {
    double[] bounds = bounds(cell);
    return Math.max(bounds[3], bounds[5]);
  }

  /** Returns the values of a numeric field in a cell's documents. */
  public Stats stats(int cell, String valueField) {
    int column =
        table.columns.find(
            recorder -> recorder instanceof StatsRecorder stats && stats.field().equals(valueField),
            "withStats(\"" + valueField + "\")");
    return StatsColumns.ALL.read(table, row(cell), column, Stats::new);
  }

  /**
   * Returns a keyword field's most frequent terms in a cell, in that order, each with its number of
   * documents. A lower term wins a tie.
   *
   * @throws IllegalArgumentException if the limit is below 1
   */
  public Map<BytesRef, Integer> terms(int cell, String keywordField, int limit) {
    if (limit < 1) {
      throw new IllegalArgumentException("limit is " + limit + "; ask for at least 1 term");
    }
    int column =
        table.columns.find(
            recorder ->
                recorder instanceof TermsRecorder terms && terms.field().equals(keywordField),
            "withTerms(\"" + keywordField + "\")");
    Map<BytesRef, Integer> top = new LinkedHashMap<>();
    for (TermCounts.Term term : table.terms(column).top(row(cell), limit)) {
      top.put(BytesRef.deepCopyOf(dictionaries.get(column).apply(term.ord())), term.count());
    }
    return top;
  }

  private int centroidColumn() {
    return table.columns.find(CentroidRecorder.class::isInstance, "withCentroids()");
  }

  private double[] bounds(int cell) {
    int column = table.columns.find(BoundsRecorder.class::isInstance, "withBounds()");
    return count(cell) == 0
        ? BoundsRecorder.degrees(range -> 0)
        : BoundsRecorder.degrees(table.rows, row(cell), column);
  }
}
