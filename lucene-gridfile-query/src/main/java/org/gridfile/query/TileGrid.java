// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;

import java.util.List;
import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.gridfile.query.internal.grid.Tiling;

/**
 * Cells that cover the globe: the tiles of a web map at one zoom, or the geohashes of one length.
 * Edges, poles and the dateline are those of Elasticsearch's {@code geotile_grid} and {@code
 * geohash_grid}, and so is the {@code long} key of each cell. Instances are immutable.
 *
 * @see TileSearch
 */
public final class TileGrid {
  /** The highest zoom, whose tiles are 7 cm wide at the equator. */
  public static final int MAX_ZOOM = 29;

  /** The most letters of a geohash. */
  public static final int MAX_GEOHASH_LENGTH = 12;

  /** Searches share a grid, since its edges and the counts of its cells are remembered. */
  private static final List<TileGrid> ZOOMS =
      IntStream.rangeClosed(0, MAX_ZOOM).mapToObj(zoom -> newWebMercator(zoom, null)).toList();

  private static final List<TileGrid> GEOHASHES =
      IntStream.rangeClosed(1, MAX_GEOHASH_LENGTH)
          .mapToObj(length -> new TileGrid(Tiling.geohash(length), "geohash length " + length))
          .toList();

  final Tiling tiling;
  private final String description;

  private TileGrid(Tiling tiling, String description) {
    this.tiling = tiling;
    this.description = description;
  }

  /**
   * Returns the Web Mercator tiles of a zoom, named {@code zoom/x/y} from the north-west. Points
   * beyond 85.05 degrees of latitude are in the first or the last row.
   *
   * @throws IllegalArgumentException if the zoom is outside 0..29
   */
  public static TileGrid webMercator(int zoom) {
    return ZOOMS.get(check("zoom", zoom, 0, MAX_ZOOM));
  }

  /**
   * Returns the same tiles for a host that must agree with its own formula, to the last bit of its
   * logarithm. The formula is asked only about points within millimeters of an edge. Keep the
   * result: searches share what they have counted only if they use the same instance.
   *
   * @param rowOfLatitude gives a latitude's y at this zoom; threads must be able to share it
   */
  public static TileGrid webMercator(int zoom, DoubleToIntFunction rowOfLatitude) {
    return newWebMercator(
        check("zoom", zoom, 0, MAX_ZOOM),
        Objects.requireNonNull(rowOfLatitude, "rowOfLatitude must not be null"));
  }

  private static TileGrid newWebMercator(int zoom, DoubleToIntFunction rowOfLatitude) {
    return new TileGrid(Tiling.webMercator(zoom, rowOfLatitude), "zoom " + zoom);
  }

  /**
   * Returns the geohashes of a length.
   *
   * @throws IllegalArgumentException if the length is outside 1..12
   */
  public static TileGrid geohash(int length) {
    return GEOHASHES.get(check("geohash length", length, 1, MAX_GEOHASH_LENGTH) - 1);
  }

  private static int check(String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new IllegalArgumentException(name + " " + value + " is outside " + min + ".." + max);
    }
    return value;
  }

  /** Returns the key of the cell that holds a place, once Lucene has rounded it to store it. */
  public long key(double latitude, double longitude) {
    return tiling.keyOf(encodeLatitude(latitude), encodeLongitude(longitude));
  }

  /** Returns the name of the cell with a key: {@code 7/67/44}, or {@code u0qj}. */
  public String name(long key) {
    return tiling.name(key);
  }

  @Override
  public String toString() {
    return "TileGrid(" + description + ")";
  }
}
