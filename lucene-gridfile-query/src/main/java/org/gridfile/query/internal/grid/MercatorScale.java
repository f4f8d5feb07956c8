// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.DoubleToIntFunction;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.util.SloppyMath;

/**
 * The rows of Web Mercator tiles, from south to north.
 *
 * <p>A zoom has up to 2^29 lines, too many to list. So one table, for all zooms, has the projection
 * of short pieces of latitude. Most keys lie in a piece that no line crosses. For the others a
 * cubic approximates the projection, and only a key within its error of a line needs the exact
 * formula.
 */
final class MercatorScale extends Scale {
  private static final int PIECE_BITS = 20;
  private static final int PIECES = 1 << (Integer.SIZE - PIECE_BITS);
  private static final double RADIANS_PER_KEY = Math.PI / 0x1p32;

  /** A latitude just beyond the map's edge. The projection of the pole is infinite. */
  private static final int MAX_KEY = GeoEncodingUtils.encodeLatitude(85.1);

  /** The map's height is 2^30 in the table of heights, and 2^52 in the cubics. */
  private static final int COARSE_BITS = 30;

  private static final int FINE_BITS = 52;

  /** The cubics err by at most 2e-11 of the map, at its edges. */
  private static final long ERROR = (long) (6e-11 * 0x1p52);

  private static final int[] HEIGHTS = new int[PIECES + 1];

  private static final double[] CUBICS = new double[4 * PIECES];

  static {
    double width = (1 << PIECE_BITS) * RADIANS_PER_KEY;
    for (int piece = 0; piece <= PIECES; piece++) {
      double south = (piece - PIECES / 2.0) * width;
      double from = height(south);
      // Off the map it is just within the first or the last row of any zoom.
      HEIGHTS[piece] = (int) Math.max(1, Math.min(0x1p30 - 2, from * 0x1p30));
      if (Math.abs(south) < Math.toRadians(86)) {
        // Hermite's cubic, through both ends with their slopes.
        double rise = height(south + width) - from;
        double first = width / Math.cos(south) / (2 * Math.PI);
        double last = width / Math.cos(south + width) / (2 * Math.PI);
        CUBICS[4 * piece] = from * 0x1p52;
        CUBICS[4 * piece + 1] = first * 0x1p52;
        CUBICS[4 * piece + 2] = (3 * rise - 2 * first - last) * 0x1p52;
        CUBICS[4 * piece + 3] = (first + last - 2 * rise) * 0x1p52;
      }
    }
  }

  private final int zoom;
  private final int lastRow;
  private final DoubleToIntFunction rowOfLatitude;

  /** The row of each piece, by a key's high bits; or -1 if a line may cross it. */
  private final int[] rows = new int[PIECES];

  /** Caches {@link #start}: a row's number in the high half and its first key in the low. */
  private final AtomicLongArray lines;

  /** {@code rowOfLatitude} counts from the north, and decides for keys near a line. */
  MercatorScale(int zoom, DoubleToIntFunction rowOfLatitude) {
    this.zoom = zoom;
    this.rowOfLatitude = rowOfLatitude;
    lastRow = (1 << zoom) - 1;
    lines = new AtomicLongArray(1 << Math.min(zoom, 10));
    for (int piece = 0; piece < PIECES; piece++) {
      int south = (HEIGHTS[piece] - 1) >> (COARSE_BITS - zoom);
      int north = (HEIGHTS[piece + 1] + 1) >> (COARSE_BITS - zoom);
      rows[piece ^ (PIECES / 2)] = south == north ? south : -1;
    }
  }

  private static double height(double radians) {
    return heightOfSine(Math.sin(radians)) + 0.5;
  }

  private static double heightOfSine(double sine) {
    return Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI);
  }

  /** Returns a latitude's row from the north, by Lucene's sine, which the servers also use. */
  static int row(double latitude, int zoom) {
    double sine = SloppyMath.cos(Math.PI / 2 - Math.toRadians(latitude));
    int count = 1 << zoom;
    return Math.max(0, Math.min(count - 1, (int) Math.floor((0.5 - heightOfSine(sine)) * count)));
  }

  @Override
  int intervals() {
    return lastRow + 1;
  }

  @Override
  int find(long key) {
    int row = rows[(int) key >>> PIECE_BITS];
    return row >= 0 ? row : findInPiece(key);
  }

  private int findInPiece(long key) {
    int onMap = Math.max(-MAX_KEY, Math.min(MAX_KEY, (int) key));
    int at = 4 * ((onMap >> PIECE_BITS) + PIECES / 2);
    double u = (onMap & ((1 << PIECE_BITS) - 1)) * (1.0 / (1 << PIECE_BITS));
    long height =
        (long) (CUBICS[at] + u * (CUBICS[at + 1] + u * (CUBICS[at + 2] + u * CUBICS[at + 3])));
    int row = (int) ((height - ERROR) >> (FINE_BITS - zoom));
    return row == (int) ((height + ERROR) >> (FINE_BITS - zoom))
        ? Math.max(0, Math.min(lastRow, row))
        : lastRow - rowOfLatitude.applyAsInt(GeoEncodingUtils.decodeLatitude(onMap));
  }

  @Override
  long start(int interval) {
    int slot = interval & (lines.length() - 1);
    long line = lines.getOpaque(slot);
    if (line >>> Integer.SIZE != interval) {
      double height = (double) interval / intervals() - 0.5;
      long key = (long) (Math.atan(Math.sinh(2 * Math.PI * height)) / RADIANS_PER_KEY);
      while (key < MAX_KEY && find(key) < interval) {
        key++;
      }
      while (key > -MAX_KEY && find(key - 1) >= interval) {
        key--;
      }
      line = (long) interval << Integer.SIZE | (key & 0xFFFFFFFFL);
      lines.setOpaque(slot, line);
    }
    return (int) line;
  }
}
