// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An aggregation of a request. Its parameters are read from its JSON, since the hosts' builders do
 * not show them all, and since a parameter that is unknown here must leave it to the host.
 *
 * @param parameters its body, which only the {@link #GEO_TYPES} need to have
 * @param metadata what the response repeats as {@code meta}, or null
 */
public record Aggregation(
    String name,
    String type,
    Map<String, Object> parameters,
    Map<String, Object> metadata,
    List<Aggregation> children) {
  public static final String TILES = "geotile_grid";
  public static final String GEOHASHES = "geohash_grid";
  public static final String CENTROID = "geo_centroid";
  public static final String BOUNDS = "geo_bounds";
  public static final Set<String> GEO_TYPES = Set.of(TILES, GEOHASHES, CENTROID, BOUNDS);

  /**
   * The hosts' builders give this one empty map for no {@code meta}, and another for an empty one.
   */
  @SuppressWarnings("ReferenceEquality")
  public Aggregation {
    metadata = metadata == Collections.<String, Object>emptyMap() ? null : metadata;
  }

  boolean isGrid() {
    return type.equals(TILES) || type.equals(GEOHASHES);
  }

  boolean hasGridBeneath() {
    return children.stream().anyMatch(child -> child.isGrid() || child.hasGridBeneath());
  }

  /** Returns whether it has a field, and no parameters but the given ones. */
  boolean hasOnly(Set<String> known) {
    return parameters.containsKey("field") && known.containsAll(parameters.keySet());
  }

  String field() {
    return (String) parameters.get("field");
  }

  int integer(String parameter) {
    return ((Number) parameters.get(parameter)).intValue();
  }

  /** Returns the parameter of a {@link #BOUNDS}. */
  public boolean wrapLongitude() {
    return Boolean.TRUE.equals(parameters.get("wrap_longitude"));
  }
}
