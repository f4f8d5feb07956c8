// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.aggregation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gridfile.plugins.internal.search.Part;

/**
 * An aggregation of a request. Its parameters are read from its JSON, since the hosts' builders do
 * not show them all, and since a parameter that is unknown here must leave it to the host.
 *
 * @param parameters its body, if it {@link #needsParameters}. Shapes are too large to pass through
 *     JSON again, so see {@link #ofFilters} for those.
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
  public static final String COMPOSITE = "composite";
  public static final String RINGS = "geo_distance";
  public static final String FILTERS = "filters";
  public static final String FILTER = "filter";
  public static final String CENTROID = "geo_centroid";
  public static final String BOUNDS = "geo_bounds";
  public static final String TERMS = "terms";
  public static final String AVG = "avg";
  public static final String SUM = "sum";
  public static final String MIN = "min";
  public static final String MAX = "max";
  public static final String STATS = "stats";
  public static final String VALUE_COUNT = "value_count";

  static final Set<String> OF_NUMBERS = Set.of(AVG, SUM, MIN, MAX, STATS, VALUE_COUNT);
  static final Set<String> OF_POINTS = Set.of(CENTROID, BOUNDS);

  /** The geo aggregations that are never taken over. */
  static final Set<String> OTHER_GEO_TYPES = Set.of("geohex_grid", "geo_line");

  private static final Set<String> GEO_TYPES = Set.of(TILES, GEOHASHES, CENTROID, BOUNDS, RINGS);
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

  /** Returns whether the parameters of an aggregation on a field can matter. */
  public static boolean needsParameters(String type, boolean isTopLevel) {
    return GEO_TYPES.contains(type)
        || (!isTopLevel && (type.equals(TERMS) || OF_NUMBERS.contains(type)));
  }

  /** Returns the parameters of a {@code filters} or {@code filter}, given its queries' names. */
  public static Map<String, Object> ofFilters(List<String> queries, boolean otherBucket) {
    return Map.of(FILTERS, queries, OTHER_BUCKET, otherBucket);
  }

  /** Returns a parsed JSON object as a map. */
  public static Map<String, Object> withStringKeys(Object parsed) {
    Map<String, Object> map = new HashMap<>();
    ((Map<?, ?>) parsed).forEach((key, value) -> map.put(key.toString(), value));
    return map;
  }

  /** Returns as what it could be taken over, or null if it is of no concern. */
  Part part() {
    return switch (type) {
      case TILES, GEOHASHES, CENTROID, BOUNDS -> Part.CELLS;
      case COMPOSITE -> parameters.isEmpty() ? null : Part.CELLS;
      case RINGS -> Part.ZONES;
      case FILTERS, FILTER ->
          queries().stream().anyMatch(SHAPE_QUERIES::contains) ? Part.ZONES : null;
      default -> OTHER_GEO_TYPES.contains(type) ? Part.CELLS : null;
    };
  }

  private List<?> queries() {
    return (List<?>) parameters.get(FILTERS);
  }

  boolean hasOnlyShapes() {
    return SHAPE_QUERIES.containsAll(queries());
  }

  boolean hasOtherBucket() {
    return isTrue(OTHER_BUCKET);
  }

  /** Returns one of its parameters that is not among the given ones, or null. */
  String parameterBeyond(Set<String> known) {
    return parameters.keySet().stream()
        .filter(key -> !known.contains(key))
        .sorted()
        .findFirst()
        .orElse(null);
  }

  /** Returns its field, or null if it has none. */
  public String field() {
    return string("field");
  }

  /** Returns a parameter that is a string, or null. */
  public String string(String parameter) {
    return parameters.get(parameter) instanceof String value ? value : null;
  }

  /** Returns a parameter that is an integer. */
  public int integer(String parameter) {
    return ((Number) parameters.get(parameter)).intValue();
  }

  public boolean isTrue(String parameter) {
    return Boolean.TRUE.equals(parameters.get(parameter));
  }

  /** Returns the number of buckets that a shard gives, by the rule that both hosts have. */
  public int shardSize() {
    int size = integer("size");
    return parameters.containsKey("shard_size")
        ? Math.max(size, integer("shard_size"))
        : (int) Math.min(Integer.MAX_VALUE, (long) (size * 1.5 + 10));
  }

  /** Returns the sources of a {@code composite}, each as an aggregation. */
  public List<Aggregation> sources() {
    List<Aggregation> sources = new ArrayList<>();
    for (Object source : (List<?>) parameters.get("sources")) {
      // Each is {name: {type: parameters}}.
      Map.Entry<?, ?> named = ((Map<?, ?>) source).entrySet().iterator().next();
      Map.Entry<?, ?> typed = ((Map<?, ?>) named.getValue()).entrySet().iterator().next();
      Map<String, Object> body = withStringKeys(typed.getValue());
      sources.add(
          new Aggregation(
              named.getKey().toString(), typed.getKey().toString(), body, null, List.of()));
    }
    return sources;
  }
}
