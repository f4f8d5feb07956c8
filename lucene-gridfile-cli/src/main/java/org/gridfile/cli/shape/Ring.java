// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.cli.data.Place;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateXY;

/** A closed line, whose last vertex repeats its first. On a map, x is the longitude. */
public final class Ring {
  private final double[] xs;
  private final double[] ys;

  private Ring(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  static Ring of(Coordinate... vertices) {
    Builder ring = new Builder();
    for (Coordinate vertex : vertices) {
      ring.add(vertex.x, vertex.y);
    }
    return ring.build();
  }

  /** Collects vertices, and drops one that repeats the one before. */
  public static final class Builder {
    private double[] xs = new double[8];
    private double[] ys = new double[8];
    private int size;

    public void add(double x, double y) {
      if (size == 0 || x != xs[size - 1] || y != ys[size - 1]) {
        append(x, y);
      }
    }

    private void append(double x, double y) {
      xs = ArrayUtil.grow(xs, size + 1);
      ys = ArrayUtil.grow(ys, size + 1);
      xs[size] = x;
      ys[size++] = y;
    }

    public boolean isEmpty() {
      return size == 0;
    }

    public boolean isClosed() {
      return size > 0 && xs[0] == xs[size - 1] && ys[0] == ys[size - 1];
    }

    /** Closes the ring, and pads one with no area to the four vertices that Lucene wants. */
    public Ring build() {
      while (!isClosed() || size < 4) {
        append(xs[0], ys[0]);
      }
      return new Ring(Arrays.copyOf(xs, size), Arrays.copyOf(ys, size));
    }
  }

  /** Returns the number of edges. Edge i runs from vertex i to vertex i + 1. */
  public int edges() {
    return xs.length - 1;
  }

  public double x(int vertex) {
    return xs[vertex];
  }

  public double y(int vertex) {
    return ys[vertex];
  }

  public List<Place> places() {
    return IntStream.range(0, xs.length).mapToObj(i -> new Place(xs[i], ys[i])).toList();
  }

  Coordinate[] coordinates() {
    Coordinate[] vertices = new Coordinate[xs.length];
    Arrays.setAll(vertices, i -> new CoordinateXY(xs[i], ys[i]));
    return vertices;
  }

  /** Returns whether the ring only runs to its second vertex and back. */
  boolean isOneEdge() {
    return edges() == 3 && xs[2] == xs[0] && ys[2] == ys[0];
  }

  /** Returns a ring with the same edges and no area. */
  Ring thereAndBack() {
    Builder ring = new Builder();
    for (int step = -edges(); step <= edges(); step++) {
      ring.add(xs[Math.abs(step)], ys[Math.abs(step)]);
    }
    return ring.build();
  }

  Polygon onSphere(Polygon... holes) {
    return new Polygon(ys, xs, holes);
  }

  XYPolygon onPlane(XYPolygon... holes) {
    return new XYPolygon(floats(xs), floats(ys), holes);
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
