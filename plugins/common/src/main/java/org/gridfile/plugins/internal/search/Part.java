// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

/** The parts of a search that are taken over, each on its own. */
public enum Part {
  QUERY,
  /** A decay or a distance feature. */
  RANKING,
  SORT,
  CELLS,
  /** The rings of a {@code geo_distance} aggregation, or the shapes of a {@code filters}. */
  ZONES
}
