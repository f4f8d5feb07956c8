// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gridfile.query.TileGrid;

/** Where the hosts' grid aggregations differ from each other. */
public abstract class Tiling {
  /** The cache of masks knows a grid by its instance. */
  private final Map<Integer, TileGrid> byZoom = new ConcurrentHashMap<>();

  protected Tiling() {}

  /** Returns a latitude's row of tiles. The hosts round differently at the edge of a row. */
  protected abstract int row(double latitude, int rows);

  /** Returns what {@code bounds} let a {@code geotile_grid} count. */
  protected abstract Window tiles(Window bounds, int zoom);

  /** Returns what {@code bounds} let a {@code geohash_grid} count, or null if it cannot be said. */
  protected abstract Window geohashes(Window bounds, int length);

  final TileGrid webMercator(int zoom) {
    return byZoom.computeIfAbsent(
        zoom, unused -> TileGrid.webMercator(zoom, latitude -> row(latitude, 1 << zoom)));
  }
}
