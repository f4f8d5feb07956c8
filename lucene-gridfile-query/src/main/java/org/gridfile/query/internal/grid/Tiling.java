// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import org.apache.lucene.util.BitUtil;
import org.gridfile.core.internal.Box;

/** Cells that cover the globe, and the servers' keys and names for them. Immutable. */
public abstract class Tiling {
  // A tile's key has its zoom, its column and its row from the north, in that order.
  static final int BITS = 29;
  static final int MASK = (1 << BITS) - 1;

  final Scale latitudes;
  final Scale longitudes;

  private Tiling(Scale latitudes, Scale longitudes) {
    this.latitudes = latitudes;
    this.longitudes = longitudes;
  }

  /** With a null function, rows follow the usual formula. */
  public static Tiling webMercator(int zoom, DoubleToIntFunction rowOfLatitude) {
    DoubleToIntFunction rows =
        rowOfLatitude != null ? rowOfLatitude : latitude -> MercatorScale.row(latitude, zoom);
    return new Tiling(new MercatorScale(zoom, rows), new HalvedScale(zoom)) {

      @Override
      long key(int row, int column) {
        return ((long) zoom << (2 * BITS)) | ((long) column << BITS) | ((1 << zoom) - 1 - row);
      }

      @Override
      public String name(long key) {
        return zoom + "/" + (key >>> BITS & MASK) + "/" + (key & MASK);
      }
    };
  }

  public static Tiling geohash(int length) {
    int bits = 5 * length;
    int rowBits = bits / 2;
    int columnBits = bits - rowBits;
    return new Tiling(new HalvedScale(rowBits), new HalvedScale(columnBits)) {
      private static final String DIGITS = "0123456789bcdefghjkmnpqrstuvwxyz";

      @Override
      long key(int row, int column) {
        // The highest bit is the longitude's.
        long hash =
            rowBits == columnBits
                ? BitUtil.interleave(row, column)
                : BitUtil.interleave(column, row);
        return hash << 4 | length;
      }

      @Override
      public String name(long key) {
        char[] name = new char[length];
        for (int i = 0; i < length; i++) {
          name[i] = DIGITS.charAt((int) (key >>> (bits - 1 - 5 * i)) & 31);
        }
        return new String(name);
      }
    };
  }

  /** Returns the key of a cell, given its row from the south and its column from the west. */
  abstract long key(int row, int column);

  public abstract String name(long key);

  /** Returns the key of the cell that holds an encoded point. */
  public final long keyOf(long latitude, long longitude) {
    return key(latitudes.find(latitude), longitudes.find(longitude));
  }

  /** Returns the key of one of the cells that {@link #over} has numbered. */
  public final long keyOf(CellGrid grid, long cell) {
    return key(grid.x(cell), grid.y(cell));
  }

  /** Returns its cells over some boxes of encoded points that do not overlap. */
  public final CellGrid over(List<Box> boxes) {
    List<Panel> panels = new ArrayList<>(boxes.size());
    for (Box box : boxes) {
      if (!box.isEmpty()) {
        panels.add(new Panel(box, latitudes, longitudes));
      }
    }
    return CellGrid.around(panels, longitudes.intervals());
  }
}
