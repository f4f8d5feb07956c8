// SPDX-License-Identifier: Apache-2.0
package org.gridfile.opensearch.aggregation;

import org.gridfile.plugins.internal.aggregation.GridRules;
import org.gridfile.plugins.internal.aggregation.Window;
import org.opensearch.search.aggregations.bucket.GeoTileUtils;

/** OpenSearch counts just the points within {@code bounds}. */
final class HostGridRules extends GridRules {
  @Override
  protected int row(double latitude, int rows) {
    return GeoTileUtils.getYTile(latitude, rows);
  }

  @Override
  protected Window tiles(Window bounds, int zoom) {
    return bounds;
  }

  @Override
  protected Window geohashes(Window bounds, int length) {
    return bounds;
  }
}
