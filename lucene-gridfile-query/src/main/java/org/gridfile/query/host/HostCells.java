// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleToIntFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.TileGrid;
import org.gridfile.query.internal.aggregate.CellLayout;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.LatLonKeys;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.grid.Tiling;
import org.gridfile.query.internal.match.QueryAreas;
import org.gridfile.query.internal.zone.Rings;
import org.gridfile.query.internal.zone.UnionArea;
import org.gridfile.query.internal.zone.ZoneIndex;

/** The buckets of an aggregation on a {@code LatLonPoint} field. Threads may share one. */
public final class HostCells {
  private static final HostCells WORLD = webMercator(0, null);

  // A grid has the first two, and zones have the third.
  final Tiling tiling;
  final List<Box> boxes;
  private final Function<Budget, CellLayout> preparation;

  /** Whether the last zone stands for the documents that are in no other. */
  final boolean hasOtherBucket;

  /** The number of zones. For a grid it is 1, since only one of a single cell selects them all. */
  final int size;

  private CellLayout zones;

  private HostCells(
      Tiling tiling,
      List<Box> boxes,
      Function<Budget, CellLayout> preparation,
      int size,
      boolean hasOtherBucket) {
    this.size = size;
    this.tiling = tiling;
    this.boxes = boxes;
    this.preparation = preparation;
    this.hasOtherBucket = hasOtherBucket;
  }

  private static HostCells grid(Tiling tiling, List<Box> boxes) {
    return new HostCells(tiling, boxes, null, 1, false);
  }

  /**
   * Returns the tiles of {@link TileGrid#webMercator(int, DoubleToIntFunction)}, with the same
   * keys. Keep the result: searches share what they have counted only if they start from the same
   * instance.
   */
  public static HostCells webMercator(int zoom, DoubleToIntFunction rowOfLatitude) {
    return grid(Tiling.webMercator(zoom, rowOfLatitude), LatLonKeys.boxes(-90, 90, -180, 180));
  }

  /** Returns one cell for all points. */
  public static HostCells world() {
    return WORLD;
  }

  /** Returns the cells of {@link TileGrid#geohash}. Keep the result, as for tiles. */
  public static HostCells geohash(int length) {
    return grid(Tiling.geohash(length), LatLonKeys.boxes(-90, 90, -180, 180));
  }

  /**
   * Returns the same tiles or geohashes for only the points in a box, which may cross the dateline.
   */
  public HostCells box(double south, double north, double west, double east) {
    return grid(
        Objects.requireNonNull(tiling, "only a grid takes a box"),
        LatLonKeys.orderedBoxes(south, north, west, east));
  }

  /**
   * Returns rings round a place, whose keys are their numbers. Ring {@code i} has the great-circle
   * distances from {@code from[i]} on that are below {@code to[i]}, which must be greater.
   */
  public static HostCells rings(
      double latitude, double longitude, double metersPerUnit, double[] from, double[] to) {
    return new HostCells(
        null,
        null,
        budget -> new Rings(latitude, longitude, metersPerUnit, from, to),
        from.length,
        false);
  }

  /**
   * Returns the field in which each of some queries asks for a point in a shape; or null if there
   * is no such field.
   */
  public static String fieldOfShapes(List<Query> queries) {
    List<QueryAreas> shapes = queries.stream().map(QueryAreas::of).toList();
    boolean same =
        shapes.stream()
            .allMatch(shape -> shape != null && shape.field().equals(shapes.get(0).field()));
    return same && !shapes.isEmpty() ? shapes.get(0).field() : null;
  }

  /**
   * Returns a zone for each of some queries that have a {@link #fieldOfShapes}. The keys are their
   * numbers.
   *
   * @param otherBucket whether one more follows, for the documents that match none
   */
  public static HostCells shapes(List<Query> queries, boolean otherBucket) {
    List<Box> boxes =
        queries.size() == 1 && !otherBucket ? QueryAreas.of(queries.get(0)).boxes() : null;
    if (boxes != null) {
      // One box is a grid of one cell, whose points need no sorting into zones.
      return grid(WORLD.tiling, boxes);
    }
    return new HostCells(
        null,
        null,
        budget -> {
          List<Area> all = new ArrayList<>();
          IntFunction<List<? extends Area>> areasOf =
              zone -> {
                if (zone == queries.size()) {
                  // The collector takes those in the union away from all that the host collects.
                  return UnionArea.of(all);
                }
                List<? extends Area> areas = QueryAreas.of(queries.get(zone)).areas();
                all.addAll(areas);
                return areas;
              };
          return ZoneIndex.of(queries.size() + (otherBucket ? 1 : 0), areasOf, zone -> 0, budget);
        },
        queries.size() + (otherBucket ? 1 : 0),
        otherBucket);
  }

  /** Prepares the zones at first need, since the host's request cache may have the answer. */
  synchronized CellLayout zones(Budget budget) {
    if (zones == null) {
      zones = preparation.apply(budget);
    }
    return zones;
  }
}
