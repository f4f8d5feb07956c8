// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.util.function.IntToLongFunction;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Keeps the least and the greatest latitude of a cell's points, and the same of their longitudes.
 * Those east and west of Greenwich are kept apart, so that a box may cross the dateline.
 */
public record BoundsRecorder() implements Recorder {
  private static final int LATITUDES = 0;
  private static final int EAST = 1;
  private static final int WEST = 2;

  @Override
  public int width() {
    return 3;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.KEYS;
  }

  @Override
  public void record(Batch batch, Rows rows, int column) {
    for (int from = 0, to = 0; from < batch.size; from = to) {
      // Points of one row often follow each other, and are then compared in registers.
      int row = batch.rows[from];
      int minX = Integer.MAX_VALUE;
      int maxX = Integer.MIN_VALUE;
      // As unsigned numbers all eastern keys are below all western ones; as signed ones, above.
      int minY = Integer.MAX_VALUE;
      int maxY = Integer.MIN_VALUE;
      int minFlipped = Integer.MAX_VALUE;
      int maxFlipped = Integer.MIN_VALUE;
      for (; to < batch.size && batch.rows[to] == row; to++) {
        minX = Math.min(minX, (int) batch.xs[to]);
        maxX = Math.max(maxX, (int) batch.xs[to]);
        minY = Math.min(minY, (int) batch.ys[to]);
        maxY = Math.max(maxY, (int) batch.ys[to]);
        minFlipped = Math.min(minFlipped, (int) batch.ys[to] ^ Integer.MIN_VALUE);
        maxFlipped = Math.max(maxFlipped, (int) batch.ys[to] ^ Integer.MIN_VALUE);
      }
      widen(rows, row, column + LATITUDES, minX, maxX);
      if (maxY >= 0) {
        widen(rows, row, column + EAST, minFlipped ^ Integer.MIN_VALUE, maxY);
      }
      if (minY < 0) {
        widen(rows, row, column + WEST, minY, maxFlipped ^ Integer.MIN_VALUE);
      }
    }
  }

  @Override
  public boolean takesSummary(Box points) {
    return points.minY() >= 0 || points.maxY() < 0;
  }

  @Override
  public void record(Summary points, Rows rows, int row, int column) {
    widen(rows, row, column + LATITUDES, points.minX(), points.maxX());
    widen(rows, row, column + (points.minY() < 0 ? WEST : EAST), points.minY(), points.maxY());
  }

  @Override
  public void merge(Batch batch, long[][] other, Rows rows, int column) {
    for (int i = 0; i < batch.size; i++) {
      for (int at = column; at < column + width(); at++) {
        long range = other[at][i];
        widen(rows, batch.rows[i], at, min(range), max(range));
      }
    }
  }

  // A column holds both ends of a range, with their bits flipped so that zero is the empty range.

  private static void widen(Rows rows, int row, int column, int min, int max) {
    long range = rows.get(row, column);
    long low = Math.min(min, min(range)) ^ Integer.MAX_VALUE;
    long high = Integer.toUnsignedLong(Math.max(max, max(range)) ^ Integer.MIN_VALUE);
    rows.set(row, column, low << Integer.SIZE | high);
  }

  private static int min(long range) {
    return (int) (range >> Integer.SIZE) ^ Integer.MAX_VALUE;
  }

  private static int max(long range) {
    return (int) range ^ Integer.MIN_VALUE;
  }

  /**
   * Returns in degrees the least and the greatest latitude, eastern longitude and western
   * longitude. A range with no point goes from positive to negative infinity.
   */
  public static double[] degrees(Rows rows, int row, int column) {
    return degrees(range -> rows.get(row, column + range));
  }

  /** The same, given each of its columns. */
  public static double[] degrees(IntToLongFunction columns) {
    double[] ends = new double[6];
    for (int i = LATITUDES; i <= WEST; i++) {
      long range = columns.applyAsLong(i);
      double unit =
          i == LATITUDES ? GeoEncodingUtils.decodeLatitude(1) : GeoEncodingUtils.decodeLongitude(1);
      ends[2 * i] = range == 0 ? Double.POSITIVE_INFINITY : min(range) * unit;
      ends[2 * i + 1] = range == 0 ? Double.NEGATIVE_INFINITY : max(range) * unit;
    }
    return ends;
  }
}
