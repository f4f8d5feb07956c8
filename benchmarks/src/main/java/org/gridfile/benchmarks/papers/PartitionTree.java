// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * Lee's partition method: a tree whose index nodes cut their region into slices along x, and each
 * slice along y, so that all parts hold equally many points. Searches follow smallest bounding
 * rectangles. Each node is a page.
 */
final class PartitionTree {
  /** An index node if it has children, and otherwise a data node. */
  private static final class Node {
    /** Between the partitioning lines, and including them. Only insertion needs it. */
    final Box region;

    final List<Node> children = new ArrayList<>();
    final List<Point> points = new ArrayList<>();
    Box bounds = Box.EMPTY;
    int numberOfPoints;

    Node(Box region) {
      this.region = region;
    }

    void count(Point point) {
      numberOfPoints++;
      bounds = bounds.union(point.box());
    }
  }

  /** A region and its points. */
  private record Part(Box region, List<Point> points) {}

  private final int dataCapacity;
  private final int fanOut;

  /** Holds the root as its only child. It is no page. */
  private final Node top = new Node(Box.ALL);

  /**
   * Runs Construct.
   *
   * @param dataCapacity the points in a data node, P in the paper
   * @param indexCapacity the rectangles in an index node, R in the paper; a prime is rounded down
   */
  PartitionTree(int dataCapacity, int indexCapacity, List<Point> points) {
    if (dataCapacity < 1 || indexCapacity < 4) {
      throw new IllegalArgumentException(
          "need P >= 1 and R >= 4, but P is " + dataCapacity + " and R is " + indexCapacity);
    }
    this.dataCapacity = dataCapacity;
    fanOut = isAwkward(indexCapacity) ? indexCapacity - 1 : indexCapacity;
    top.children.add(construct(new Part(Box.ALL, points)));
  }

  private Node construct(Part part) {
    long subtree = 0;
    for (long next = dataCapacity; next < part.points().size(); next *= fanOut) {
      subtree = next;
    }
    if (subtree == 0) {
      return dataNode(part);
    }
    int children = (int) ((part.points().size() + subtree - 1) / subtree);
    return construct(part, isAwkward(children) ? children + 1 : children, subtree);
  }

  /** Builds an index node whose children can each take {@code subtree} points. */
  private Node construct(Part part, int children, long subtree) {
    Node node = new Node(part.region());
    part.points().forEach(node::count);
    int slices = smallerFactor(children);
    for (Part slice : cut(part, Axis.X, slices)) {
      for (Part cell : cut(slice, Axis.Y, children / slices)) {
        node.children.add(
            subtree == dataCapacity ? dataNode(cell) : construct(cell, fanOut, subtree / fanOut));
      }
    }
    return node;
  }

  private static Node dataNode(Part part) {
    Node node = new Node(part.region());
    node.points.addAll(part.points());
    node.points.forEach(node::count);
    return node;
  }

  /** Returns whether a number of parts could only be cut as many thin slices. */
  private static boolean isAwkward(int parts) {
    return parts > 3 && smallerFactor(parts) == 1;
  }

  private static int smallerFactor(int number) {
    int factor = (int) Math.sqrt(number);
    while (number % factor != 0) {
      factor--;
    }
    return factor;
  }

  /** Cuts along an axis into parts of equal counts; into fewer if there are too few points. */
  private static List<Part> cut(Part whole, Axis axis, int wanted) {
    List<Point> sorted = whole.points().stream().sorted(Point.along(axis)).toList();
    int count = Math.min(wanted, sorted.size());
    Box region = whole.region();
    List<Part> parts = new ArrayList<>();
    long min = region.min(axis);
    int from = 0;
    for (int i = 1; i <= count; i++) {
      int to = (int) ((long) sorted.size() * i / count);
      long max = region.max(axis);
      if (i < count) {
        long below = sorted.get(to - 1).key(axis);
        max = below + ((sorted.get(to).key(axis) - below) >>> 1);
      }
      Box box =
          axis == Axis.X
              ? new Box(min, max, region.minY(), region.maxY())
              : new Box(region.minX(), region.maxX(), min, max);
      parts.add(new Part(box, sorted.subList(from, to)));
      min = max;
      from = to;
    }
    return parts;
  }

  /** Runs Insert. */
  void insert(Point point) {
    Node parent = top;
    Node node = childFor(top, point);
    while (!node.children.isEmpty() && !fillsALevel(node.numberOfPoints + 1)) {
      node.count(point);
      parent = node;
      node = childFor(node, point);
    }
    if (node.children.isEmpty() && node.numberOfPoints < dataCapacity) {
      node.count(point);
      node.points.add(point);
      return;
    }
    List<Point> points = new ArrayList<>(List.of(point));
    search(node, Box.ALL, points::add);
    Part part = new Part(node.region, points);
    parent.children.remove(node);
    if (!node.children.isEmpty()) {
      parent.children.add(construct(part));
      return;
    }
    Node owner = parent;
    if (parent == top || parent.children.size() + 2 > fanOut) {
      owner = new Node(node.region);
      points.forEach(owner::count);
      parent.children.add(owner);
    }
    Box bounds = node.bounds.union(point.box());
    boolean wide = Long.compareUnsigned(bounds.extent(Axis.X), bounds.extent(Axis.Y)) >= 0;
    for (Part half : cut(part, wide ? Axis.X : Axis.Y, 2)) {
      owner.children.add(dataNode(half));
    }
  }

  /** Returns whether a count is P times a positive power of R. */
  private boolean fillsALevel(int count) {
    long full = (long) dataCapacity * fanOut;
    while (full < count) {
      full *= fanOut;
    }
    return full == count;
  }

  private static Node childFor(Node node, Point point) {
    return node.children.stream()
        .filter(child -> child.region.contains(point.x(), point.y()))
        .min(Comparator.comparingInt(child -> child.numberOfPoints))
        .orElseThrow();
  }

  /** Runs Search. */
  boolean contains(Point point) {
    List<Point> hits = new ArrayList<>();
    range(point.box(), hits::add);
    return !hits.isEmpty();
  }

  /** Runs Range Query, and returns the number of pages read, the root among them. */
  int range(Box box, Consumer<Point> hits) {
    return search(top.children.get(0), box, hits);
  }

  private static int search(Node node, Box box, Consumer<Point> hits) {
    for (Point point : node.points) {
      if (box.contains(point.x(), point.y())) {
        hits.accept(point);
      }
    }
    int pages = 1;
    for (Node child : node.children) {
      if (child.bounds.intersects(box)) {
        pages += search(child, box, hits);
      }
    }
    return pages;
  }
}
