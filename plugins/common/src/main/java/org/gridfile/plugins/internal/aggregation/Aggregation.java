// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridfile.plugins.internal.search.Part;

/**
 * An aggregation of a request. Its parameters are read from its JSON, since the hosts' builders do
 * not show them all, and since a parameter that is unknown here must leave it to the host.
 *
 * @param parameters its body, which only the {@link #GEO_TYPES} need to have. Shapes are too large
 *     to pass through JSON again, so see {@link #ofFilters} for those.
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
  public static final String RINGS = "geo_distance";
  public static final Set<String> GEO_TYPES = Set.of(TILES, GEOHASHES, CENTROID, BOUNDS, RINGS);

  private static final String FILTERS = "filters";
  private static final String OTHER_BUCKET = "other_bucket";
  private static final Set<String> SHAPE_QUERIES =
      Set.of("geo_shape", "geo_bounding_box", "geo_distance");

  public Aggregation {
    metadata = metadataOrNull(metadata);
  }

  /**
   * The hosts' builders give this one empty map for no {@code meta}, and another for an empty one.
   */
  @SuppressWarnings("ReferenceEquality")
  public static Map<String, Object> metadataOrNull(Map<String, Object> ofBuilder) {
    return ofBuilder == Collections.<String, Object>emptyMap() ? null : ofBuilder;
  }

  /** Returns the parameters of a {@code filters} aggregation, given the names of its queries. */
  public static Map<String, Object> ofFilters(List<String> queries, boolean otherBucket) {
    return Map.of(FILTERS, queries, OTHER_BUCKET, otherBucket);
  }

  /** Returns as what it could be taken over, or null if it is of no concern. */
  Part part() {
    return switch (type) {
      case TILES, GEOHASHES -> Part.CELLS;
      case RINGS -> Part.ZONES;
      case FILTERS -> queries().stream().anyMatch(SHAPE_QUERIES::contains) ? Part.ZONES : null;
      default -> null;
    };
  }

  boolean hasBeneath(Part part) {
    return children.stream().anyMatch(child -> child.part() == part || child.hasBeneath(part));
  }

  private List<?> queries() {
    return (List<?>) parameters.get(FILTERS);
  }

  boolean hasOnlyShapes() {
    return SHAPE_QUERIES.containsAll(queries());
  }

  boolean hasOtherBucket() {
    return Boolean.TRUE.equals(parameters.get(OTHER_BUCKET));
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
