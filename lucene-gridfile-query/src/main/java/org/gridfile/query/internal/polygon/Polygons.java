// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.polygon;

import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.index.PointValues.Relation;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.core.internal.Box;

/**
 * Tests encoded points against the union of some polygons. It starts with an {@link Outline}, which
 * is cheap to build, and adds a faster {@link Raster} once it has tested enough points to pay for
 * one. It is thread-safe. Points and boxes must lie within its {@link #bounds}.
 */
public final class Polygons implements Accountable {
  private static final long SHALLOW_SIZE = RamUsageEstimator.shallowSizeOfInstance(Polygons.class);

  /** Building the smallest raster takes about as long as it saves on this many points. */
  private static final int MIN_TESTS = 512;

  /** Fewer points than this are quicker one by one. */
  private static final int MIN_BATCH = 6;

  private final Plane plane;
  private final Outline outline;

  // Threads may race on these: a lost count only delays the raster, and a raster is immutable.
  private long testsBeforeRaster;
  private Raster raster;

  /** Guarded by this. */
  private boolean mayRasterize = true;

  private Polygons(Plane plane, Outline outline) {
    this.plane = plane;
    this.outline = outline;
    testsBeforeRaster = MIN_TESTS + outline.edges() / 2;
  }

  /** Prepares one polygon or more, in a single pass over their vertices. */
  public static Polygons of(Polygon... polygons) {
    return new Polygons(Plane.LAT_LON, Outline.of(polygons));
  }

  /** Prepares one polygon or more, in a single pass over their vertices. */
  public static Polygons of(XYPolygon... polygons) {
    return new Polygons(Plane.XY, Outline.of(polygons));
  }

  public long edges() {
    return outline.edges();
  }

  /** Estimates the edges in a box of keys. */
  public long edgesIn(Box cell) {
    return outline.edgesIn(
        plane.x(cell.minX(), cell.minY()),
        plane.x(cell.maxX(), cell.maxY()),
        plane.y(cell.minX(), cell.minY()),
        plane.y(cell.maxX(), cell.maxY()));
  }

  /** Returns the bounding box of the rings, as keys. */
  public Box bounds() {
    return plane.keys(outline.minX, outline.maxX, outline.minY, outline.maxY);
  }

  /**
   * Returns an upper bound on the heap that {@link #rasterize} holds at any time, and so on the
   * size of the raster. It is about 128 bytes a vertex or less, and never above 72 MB.
   */
  public long rasterBytes() {
    return Raster.bytesFor(outline);
  }

  /**
   * Builds the raster now, for polygons that are sure to test many points. Beyond a million
   * vertices there is none.
   */
  public synchronized void rasterize() {
    if (mayRasterize) {
      forgoRaster();
      long bytes = rasterBytes();
      raster = bytes == 0 ? null : new Raster(plane, outline, bytes);
    }
  }

  /** Ensures that no raster is built from now on. The answers stay the same. */
  public synchronized void forgoRaster() {
    mayRasterize = false;
    testsBeforeRaster = Long.MAX_VALUE;
  }

  private Raster rasterFor(int tests) {
    if (raster == null && (testsBeforeRaster -= tests) < 0) {
      rasterize();
    }
    return raster;
  }

  /** Relates a box of keys. It may say "crosses" of a box that is only close to an edge. */
  public Relation relate(long minX, long maxX, long minY, long maxY) {
    if (outline.isNear(
        plane.x(minX, minY), plane.x(maxX, maxY), plane.y(minX, minY), plane.y(maxX, maxY))) {
      return Relation.CELL_CROSSES_QUERY;
    }
    return contains(minX, minY) ? Relation.CELL_INSIDE_QUERY : Relation.CELL_OUTSIDE_QUERY;
  }

  /** Tests a point's two keys. */
  public boolean contains(long first, long second) {
    return contains(rasterFor(1), first, second);
  }

  private boolean contains(Raster built, long first, long second) {
    return built == null ? outline.contains(plane, first, second) : built.contains(first, second);
  }

  /**
   * Clears bit i of {@code set}, for each i below {@code length}, if the point with the keys {@code
   * firsts[i]} and {@code seconds[i]} is outside. Points whose bit is already clear may lie outside
   * the bounds.
   */
  public void retain(long[] firsts, long[] seconds, long[] set, int length) {
    Raster built = rasterFor(length);
    if (built != null && length >= MIN_BATCH) {
      built.retain(firsts, seconds, set, length);
      return;
    }
    for (int i = 0; i < length; i++) {
      if ((set[i >>> 6] >>> i & 1) != 0) {
        set[i >>> 6] ^= (contains(built, firsts[i], seconds[i]) ? 0L : 1L) << i;
      }
    }
  }

  @Override
  public long ramBytesUsed() {
    Raster built = raster;
    return SHALLOW_SIZE + outline.ramBytesUsed() + (built == null ? 0 : built.ramBytesUsed());
  }
}
