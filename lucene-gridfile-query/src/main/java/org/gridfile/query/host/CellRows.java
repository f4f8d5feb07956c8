// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.BytesRef;
import org.gridfile.query.Stats;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.DocumentPoints;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsColumns;
import org.gridfile.query.internal.table.StatsRecorder;
import org.gridfile.query.internal.table.TermCounts;
import org.gridfile.query.internal.table.TermsRecorder;

/**
 * The cells that a {@link CellCollector} answers with, numbered from 0 in the order of its
 * selection. A metric is given by its index in the aggregation's list.
 */
public final class CellRows {
  /** The mean of some points, or NaN if there are none. */
  public record Centroid(double latitude, double longitude, long points) {}

  /**
   * A cell's most frequent terms.
   *
   * @param counts the documents of each, in the order of the terms
   * @param other the sum of the other terms' counts
   */
  public record TopTerms(SortedMap<BytesRef, Integer> counts, long other) {}

  private final CellTable table;
  private final int[] rows;
  private final IntToLongFunction keyOf;

  /** All documents, if the last cell stands for those that are in no other; or else -1. */
  private final long collected;

  private final IndexSearcher searcher;
  private final Map<Integer, SortedSetDocValues> dictionaries = new HashMap<>();

  CellRows(
      CellTable table,
      int[] rows,
      IntToLongFunction keyOf,
      long collected,
      IndexSearcher searcher) {
    this.table = table;
    this.rows = rows;
    this.keyOf = keyOf;
    this.collected = collected;
    this.searcher = searcher;
  }

  /** Returns the answer of an aggregation that has seen no document. */
  public static CellRows empty(HostAggregation aggregation) {
    int size =
        aggregation.selection().order() == Selection.Order.ALL ? aggregation.cells().size : 0;
    return new CellRows(null, IntStream.range(0, size).toArray(), row -> row, -1, null);
  }

  /** Returns the number of cells. */
  public int size() {
    return rows.length;
  }

  /** Returns the row under which the host's sub-aggregations were shown a cell's documents. */
  public int row(int cell) {
    return rows[cell];
  }

  /** Returns a cell's key. A zone's is its number. */
  public long key(int cell) {
    return keyOf.applyAsLong(rows[cell]);
  }

  private boolean isEmpty(int cell) {
    return table == null || table.count(rows[cell]) == 0;
  }

  /** Returns the number of a cell's documents. */
  public long count(int cell) {
    int count = isEmpty(cell) ? 0 : table.count(rows[cell]);
    // A timeout may have ended the host's collection of a segment that was counted from its points.
    return collected >= 0 && cell == rows.length - 1 ? Math.max(0, collected - count) : count;
  }

  /** Returns a {@link HostMetric.Centroid}. */
  public Centroid centroid(int cell, int metric) {
    if (isEmpty(cell)) {
      return new Centroid(Double.NaN, Double.NaN, 0);
    }
    int row = rows[cell];
    int column = table.columns.start(metric);
    long points = recorder(metric, DocumentPoints.class).points(table, row, column);
    return new Centroid(
        CentroidRecorder.latitude(table.rows, row, column, points),
        CentroidRecorder.longitude(table.rows, row, column, points),
        points);
  }

  /**
   * Returns a {@link HostMetric.Bounds}: the top and the bottom, then the least and the greatest
   * longitude east of Greenwich, then the same west of it. Where there is no point, they are
   * infinite.
   */
  public double[] bounds(int cell, int metric) {
    double[] ends =
        isEmpty(cell)
            ? BoundsRecorder.degrees(range -> 0)
            : BoundsRecorder.degrees(table.rows, rows[cell], table.columns.start(metric));
    return new double[] {ends[1], ends[0], ends[2], ends[3], ends[4], ends[5]};
  }

  /** Returns a {@link HostMetric.Numbers}. */
  public Stats stats(int cell, int metric) {
    return isEmpty(cell)
        ? StatsColumns.none(Stats::new)
        : recorder(metric, StatsRecorder.class)
            .columns()
            .read(table, rows[cell], table.columns.start(metric), Stats::new);
  }

  /** Returns the most frequent of a {@link HostMetric.Terms}. A lower term wins a tie. */
  public TopTerms terms(int cell, int metric, int limit) throws IOException {
    SortedMap<BytesRef, Integer> counts = new TreeMap<>();
    if (isEmpty(cell)) {
      return new TopTerms(counts, 0);
    }
    int column = table.columns.start(metric);
    long other = table.rows.get(rows[cell], column);
    for (TermCounts.Term term : table.terms(column).top(rows[cell], limit)) {
      counts.put(BytesRef.deepCopyOf(dictionary(metric).lookupOrd(term.ord())), term.count());
      other -= term.count();
    }
    return new TopTerms(counts, other);
  }

  private SortedSetDocValues dictionary(int metric) throws IOException {
    if (!dictionaries.containsKey(metric)) {
      LeafReaderContext any = searcher.getLeafContexts().get(0);
      dictionaries.put(metric, recorder(metric, TermsRecorder.class).ordinals().apply(any));
    }
    return dictionaries.get(metric);
  }

  private <R extends Recorder> R recorder(int metric, Class<R> kind) {
    return kind.cast(table.columns.recorders().get(metric));
  }
}
