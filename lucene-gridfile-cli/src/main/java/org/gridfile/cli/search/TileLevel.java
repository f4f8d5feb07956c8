// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import org.gridfile.query.TileGrid;

/**
 * How finely to divide the world: into web map tiles at a zoom, or geohashes of a length.
 *
 * @param level the zoom, or the length
 */
public record TileLevel(boolean geohash, int level) {
  private static final int GEOHASH_LENGTH_BITS = 4;
  private static final int TILE_MASK = (1 << TileGrid.MAX_ZOOM) - 1;

  TileGrid grid() {
    return geohash ? TileGrid.geohash(level) : TileGrid.webMercator(level);
  }

  /** Returns log2 of the number of columns. */
  public int columnBits() {
    return geohash ? (5 * level + 1) / 2 : level;
  }

  int rowBits() {
    return geohash ? 5 * level / 2 : level;
  }

  /** Returns a cell's width over its height on a map. */
  public int aspect() {
    return geohash && level % 2 == 0 ? 2 : 1;
  }

  /** Returns a cell's column, from the west. */
  public int column(long key) {
    return geohash ? everyOtherBit(key, 0) : (int) (key >>> TileGrid.MAX_ZOOM) & TILE_MASK;
  }

  /** Returns a cell's row, from the north. */
  public int row(long key) {
    return geohash ? (1 << rowBits()) - 1 - everyOtherBit(key, 1) : (int) key & TILE_MASK;
  }

  /** A geohash takes bits of the longitude and of the latitude in turn. */
  private int everyOtherBit(long key, int first) {
    int value = 0;
    for (int bit = 5 * level - 1 - first; bit >= 0; bit -= 2) {
      value = (value << 1) | (int) ((key >>> (bit + GEOHASH_LENGTH_BITS)) & 1);
    }
    return value;
  }
}
