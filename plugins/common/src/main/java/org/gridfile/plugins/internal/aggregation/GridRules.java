// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gridfile.query.host.HostCells;

/** Where the hosts' grid aggregations differ from each other. */
public abstract class GridRules {
  // The cache of masks knows a grid by its instance.
  private final Map<Integer, HostCells> byZoom = new ConcurrentHashMap<>();
  private final Map<Integer, HostCells> byLength = new ConcurrentHashMap<>();

  protected GridRules() {}

  /** Returns a latitude's row of tiles. The hosts round differently at the edge of a row. */
  protected abstract int row(double latitude, int rows);

  /** Returns what {@code bounds} let a {@code geotile_grid} count. */
  protected abstract Window tiles(Window bounds, int zoom);

  /** Returns what {@code bounds} let a {@code geohash_grid} count, or null if it cannot be said. */
  protected abstract Window geohashes(Window bounds, int length);

  final HostCells geohash(int length) {
    return byLength.computeIfAbsent(length, HostCells::geohash);
  }

  final HostCells webMercator(int zoom) {
    return byZoom.computeIfAbsent(
        zoom, unused -> HostCells.webMercator(zoom, latitude -> row(latitude, 1 << zoom)));
  }
}
