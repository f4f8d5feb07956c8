// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.geo.XYPolygon;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.cli.data.Place;

/** A closed line, whose last vertex repeats its first. On a map, x is the longitude. */
public final class Ring {
  private final double[] xs;
  private final double[] ys;

  private Ring(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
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

  boolean isAnticlockwise() {
    double area = 0;
    for (int i = 1; i < edges(); i++) {
      area += (xs[i] - xs[0]) * (ys[i + 1] - ys[0]) - (xs[i + 1] - xs[0]) * (ys[i] - ys[0]);
    }
    return area >= 0;
  }

  Ring shifted(double east) {
    return new Ring(Arrays.stream(xs).map(x -> x + east).toArray(), ys);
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
