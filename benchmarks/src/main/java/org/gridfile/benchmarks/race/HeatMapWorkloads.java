// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.HeatMap;
import org.gridfile.timing.Answer;

/** A heat map of the whole globe, against a scan of the doc values. */
final class HeatMapWorkloads {
  private HeatMapWorkloads() {}

  /** The lines of the first raster can coincide with the grid's, so a second one shows the rest. */
  static List<Workload> all() {
    return List.of(row(256), row(250));
  }

  private static Workload row(int side) {
    return new Workload(
        "Heat map, " + side + " x " + side,
        () -> new double[1][0],
        (searcher, probe) -> scan(searcher, side),
        (searcher, probe) -> fromGrid(searcher, side));
  }

  /** The least that a scan can do: no query, no collector, and cells found from encoded values. */
  private static Answer scan(IndexSearcher searcher, int side) throws IOException {
    int[] counts = new int[side * side];
    for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
      NumericDocValues values =
          DocValues.unwrapSingleton(DocValues.getSortedNumeric(leaf.reader(), PointType.FIELD));
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        long point = values.longValue();
        counts[interval((int) (point >> 32), side) * side + interval((int) point, side)]++;
      }
    }
    return digest(side, (row, column) -> counts[row * side + column]);
  }

  private static int interval(int encoded, int side) {
    return (int) ((((long) encoded - Integer.MIN_VALUE) * side) >>> 32);
  }

  private static Answer fromGrid(IndexSearcher searcher, int side) throws IOException {
    HeatMap map =
        GridLatLonPoint.heatMap(searcher, PointType.FIELD, -90, 90, -180, 180, side, side, null);
    return digest(side, map::count);
  }

  private static Answer digest(int side, IntBinaryOperator counts) {
    long hits = 0;
    long hash = 0;
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        int count = counts.applyAsInt(row, column);
        hits += count;
        hash = Answer.mix(hash, count);
      }
    }
    return new Answer(hits, hash);
  }
}
