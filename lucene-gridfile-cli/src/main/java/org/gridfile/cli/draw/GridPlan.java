// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.gridfile.cli.data.Place;
import org.gridfile.cli.draw.Viewport.Rect;
import org.gridfile.cli.search.Shape;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.DirectoryPage;
import org.gridfile.codec.internal.read.GridCursor;
import org.gridfile.codec.internal.read.GridPointValues;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * What to draw of one segment's two grids. The picture's size has a bound: directory pages are
 * opened from the largest on screen down, and each one left closed is drawn as a single region.
 */
public final class GridPlan {
  private static final int MAX_REGIONS = 2500;
  private static final int MAX_POINTS = 60_000;

  /** Regions thinner than this many pixels blur into a dark band. */
  private static final int MIN_THICKNESS = 3;

  /** The region of a bucket, or of a closed page with its buckets' mean fill. */
  record Region(Rect rect, double fill, boolean opened) {}

  /** A line of a page's scale, across that page's region. */
  record Line(Rect rect, boolean isRoot) {}

  /** One grid's part of the picture, and its totals within the view. */
  static final class Layer {
    final List<Region> regions = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();

    /** The pixels with a point, row after row. */
    final BitSet pixels = new BitSet();

    long buckets;
    long points;
    long opened;
  }

  private record Page(DirectoryEntry entry, Box region, Rect rect) {}

  final Layer primary = new Layer();
  final Layer secondary = new Layer();

  private final GridCursor cursor;
  private final Viewport view;
  private final Box inView;
  private final int capacity;
  private final Set<DirectoryEntry> opened = new HashSet<>();
  private final PriorityQueue<Page> pages =
      new PriorityQueue<>(Comparator.comparingDouble(page -> -page.rect().area()));
  private long stride;
  private long pointsSeen;
  private boolean hasClosedPages;

  private GridPlan(GridCursor cursor, Viewport view, int capacity) {
    this.cursor = cursor;
    this.view = view;
    this.inView = view.keys();
    this.capacity = capacity;
  }

  public static GridPlan of(GridPointValues grid, Viewport view, List<Shape> searched)
      throws IOException {
    try (GridCursor cursor = grid.cursor()) {
      GridPlan plan = new GridPlan(cursor, view, grid.field().capacity());
      for (Shape shape : searched) {
        for (Box box : shape.boxes()) {
          plan.markOpened(cursor.root(), shape, box);
        }
      }
      plan.stride = Math.max(1, -Math.floorDiv(-cursor.count(plan.inView), MAX_POINTS));
      plan.layOut();
      return plan;
    }
  }

  /** Returns n, if one point in n is drawn. */
  long stride() {
    return stride;
  }

  boolean hasClosedPages() {
    return hasClosedPages;
  }

  /** Walks the directory as the query does, and marks what it opens. */
  private void markOpened(DirectoryEntry entry, Shape shape, Box box) throws IOException {
    if (!shape.touches(entry.bounds())) {
      return;
    }
    if (!entry.isPage()) {
      opened.add(entry);
      return;
    }
    for (DirectoryEntry child : cursor.children(entry, box)) {
      markOpened(child, shape, box);
    }
  }

  private void layOut() throws IOException {
    open(cursor.page(cursor.root()), inView, true);
    for (Page next; (next = pages.poll()) != null; ) {
      DirectoryPage page = cursor.page(next.entry());
      int regions = primary.regions.size() + secondary.regions.size() + pages.size();
      if (regions < MAX_REGIONS && isLegible(page, next)) {
        open(page, next.region(), false);
      } else {
        drawClosed(page, next.rect());
      }
    }
  }

  /** Returns whether most of a page's area would be in regions thick enough to see. */
  private boolean isLegible(DirectoryPage page, Page place) throws IOException {
    double blurred = 0;
    for (int i = 0; i < page.size(); i++) {
      Box part = page.region(i, place.region()).intersection(place.region());
      if (!part.isEmpty() && view.rect(part).thickness() < MIN_THICKNESS) {
        blurred += view.rect(part).area();
      }
    }
    return blurred < place.rect().area() / 4;
  }

  private void open(DirectoryPage page, Box region, boolean isRoot) throws IOException {
    for (Layer layer : List.of(primary, secondary)) {
      for (Split split : page.lines(layer.equals(secondary))) {
        if (!split.low(region).isEmpty() && !split.high(region).isEmpty()) {
          Box line = new Split(split.axis(), split.line() + 1).low(split.high(region));
          layer.lines.add(new Line(view.rect(line), isRoot));
        }
      }
    }
    for (int i = 0; i < page.size(); i++) {
      DirectoryEntry entry = page.entry(i);
      Box part = page.region(i, region).intersection(region);
      if (part.isEmpty()) {
        continue;
      }
      if (entry.isPage()) {
        pages.add(new Page(entry, part, view.rect(part)));
      } else {
        Layer layer = page.isSecondary(i) ? secondary : primary;
        layer.regions.add(
            new Region(view.rect(part), (double) entry.count() / capacity, opened.contains(entry)));
        addBucket(entry, layer);
      }
    }
  }

  private void drawClosed(DirectoryPage page, Rect rect) throws IOException {
    hasClosedPages = true;
    List<Layer> layers = List.of(primary, secondary);
    List<Totals> before = layers.stream().map(Totals::of).toList();
    addBuckets(page);
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      long buckets = layer.buckets - before.get(i).buckets();
      if (buckets > 0) {
        double fill =
            (double) (layer.points - before.get(i).points()) / (double) (buckets * capacity);
        layer.regions.add(new Region(rect, fill, layer.opened > before.get(i).opened()));
      }
    }
  }

  private record Totals(long buckets, long points, long opened) {
    static Totals of(Layer layer) {
      return new Totals(layer.buckets, layer.points, layer.opened);
    }
  }

  private void addBuckets(DirectoryPage page) throws IOException {
    for (int i = 0; i < page.size(); i++) {
      DirectoryEntry entry = page.entry(i);
      if (entry.isPage()) {
        addBuckets(cursor.page(entry));
      } else {
        addBucket(entry, page.isSecondary(i) ? secondary : primary);
      }
    }
  }

  private void addBucket(DirectoryEntry entry, Layer layer) throws IOException {
    layer.buckets++;
    layer.points += entry.count();
    layer.opened += opened.contains(entry) ? 1 : 0;
    Bucket bucket = cursor.bucket(entry);
    int count = bucket.retain(inView);
    long first = Math.floorMod(-pointsSeen, stride);
    pointsSeen += count;
    if (first < count) {
      bucket.decodePoints();
      for (long i = first; i < count; i += stride) {
        Place place = Place.ofKeys(view.type(), bucket.xs()[(int) i], bucket.ys()[(int) i]);
        int column = Math.max(0, Math.min(view.width() - 1, (int) view.column(place.x())));
        int row = Math.max(0, Math.min(view.height() - 1, (int) view.row(place.y())));
        layer.pixels.set(row * view.width() + column);
      }
    }
  }
}
