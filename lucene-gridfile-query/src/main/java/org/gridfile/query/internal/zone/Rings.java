// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.zone;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.geo.GeoUtils;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.aggregate.CellLayout;
import org.gridfile.query.internal.aggregate.CellSink;
import org.gridfile.query.internal.aggregate.Cutter;
import org.gridfile.query.internal.area.LatLonCircle;
import org.gridfile.query.internal.area.LatLonMetric;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.PointEstimate;

/**
 * Ranges of great-circle distance from one origin, which may overlap. A point's distance is worked
 * out once, by the servers' own arithmetic, however many rings there are.
 *
 * <p>The rings' edges, in order, divide all distances into <em>bands</em>: band {@code b} has the
 * distances that have reached {@code b} edges. Each ring is a range of bands.
 */
public final class Rings implements CellLayout {
  /** Far more than the error of Lucene's distances. */
  private static final double MARGIN_METERS = 5;

  private static final double HALF_WAY_METERS = Math.PI * GeoUtils.EARTH_MEAN_RADIUS_METERS;

  private final double latitude;
  private final double longitude;
  private final double metersPerUnit;
  private final LatLonMetric origin;
  private final LatLonMetric antipode;
  private final List<Box> boxes;
  private final double[] edges;

  // Sort keys a little short of each edge, and a little beyond it.
  private final double[] before;
  private final double[] beyond;

  // The first and the last band of each ring.
  private final int[] firstBands;
  private final int[] lastBands;

  /** Ring {@code i} has the distances from {@code from[i]} on that are below {@code to[i]}. */
  public Rings(
      double latitude, double longitude, double metersPerUnit, double[] from, double[] to) {
    this.latitude = latitude;
    this.longitude = longitude;
    this.metersPerUnit = metersPerUnit;
    origin = new LatLonMetric(latitude, longitude);
    antipode = new LatLonMetric(-latitude, longitude - Math.copySign(180, longitude));
    edges = DoubleStream.concat(Arrays.stream(from), Arrays.stream(to)).sorted().toArray();
    before = Arrays.stream(edges).map(edge -> sortKey(edge, -MARGIN_METERS)).toArray();
    beyond =
        Arrays.stream(edges)
            .map(edge -> edge <= 0 ? Double.NEGATIVE_INFINITY : sortKey(edge, MARGIN_METERS))
            .toArray();
    firstBands =
        Arrays.stream(from).mapToInt(edge -> reached(edges, 0, edges.length, edge)).toArray();
    lastBands =
        Arrays.stream(to).mapToInt(edge -> reached(edges, 0, edges.length, edge) - 1).toArray();
    double reach =
        Math.min(HALF_WAY_METERS, Arrays.stream(to).reduce(0, Math::max) * metersPerUnit);
    boxes = new LatLonCircle(latitude, longitude, reach + MARGIN_METERS).bounds();
  }

  /** Returns Lucene's sort key of a distance: one less the cosine of its angle. */
  private double sortKey(double edge, double moreMeters) {
    double meters = edge * metersPerUnit + moreMeters;
    if (meters < 0 || meters > HALF_WAY_METERS) {
      return Math.copySign(Double.POSITIVE_INFINITY, meters);
    }
    return 1 - Math.cos(meters / GeoUtils.EARTH_MEAN_RADIUS_METERS);
  }

  /**
   * Returns how many ascending limits a value has reached, given that it is from one number to
   * another.
   */
  private static int reached(double[] limits, int least, int most, double value) {
    while (least < most) {
      int middle = (least + most) >>> 1;
      if (limits[middle] <= value) {
        least = middle + 1;
      } else {
        most = middle;
      }
    }
    return least;
  }

  @Override
  public long cells() {
    return firstBands.length;
  }

  @Override
  public Box bounds() {
    return boxes.stream().reduce(Box.EMPTY, Box::union);
  }

  @Override
  public double estimate(LeafPoints points) throws IOException {
    return PointEstimate.of(points, boxes, box -> box);
  }

  /** A batch costs a step for each ring, so it should have more points than that. */
  @Override
  public int batchSize() {
    return edges.length;
  }

  @Override
  public Cutter cutter(CellSink sink) {
    return new RingCutter(
        bounds(),
        IntStream.range(0, firstBands.length).toArray(),
        0,
        edges.length,
        new BandSorter(sink));
  }

  /** The cutter of some rings, for points that lie in a range of bands. */
  private final class RingCutter implements Cutter {
    private final Box bounds;
    private final int[] rings;
    private final int firstBand;
    private final int lastBand;
    private final BandSorter sorter;

    RingCutter(Box bounds, int[] rings, int firstBand, int lastBand, BandSorter sorter) {
      this.bounds = bounds;
      this.rings = rings;
      this.firstBand = firstBand;
      this.lastBand = lastBand;
      this.sorter = sorter;
    }

    @Override
    public Box bounds() {
      return bounds;
    }

    @Override
    public Cutter narrow(Node node, LongConsumer holding) {
      int first = reached(beyond, firstBand, lastBand, origin.lowerBound(node.bounds()));
      // A point's sort keys from the origin and from its antipode add up to 2.
      int last = reached(before, first, lastBand, 2 - antipode.lowerBound(node.bounds()));
      int[] crossing = new int[rings.length];
      int count = 0;
      for (int ring : rings) {
        if (firstBands[ring] <= first && last <= lastBands[ring]) {
          holding.accept(ring);
        } else if (firstBands[ring] <= last && first <= lastBands[ring]) {
          crossing[count++] = ring;
        }
      }
      return count == 0
          ? null
          : new RingCutter(bounds, Arrays.copyOf(crossing, count), first, last, sorter);
    }

    @Override
    public void cut(Bucket bucket) throws IOException {
      sorter.sort(bucket, firstBand, lastBand);
      for (int ring : rings) {
        int from = sorter.starts[Math.max(firstBands[ring], firstBand) - firstBand];
        int to = sorter.starts[Math.min(lastBands[ring], lastBand) + 1 - firstBand];
        sorter.sink.addSome(ring, sorter.points, from, to);
      }
    }
  }

  /** Sorts a bucket's points by their bands, so that those of each ring are side by side. */
  private final class BandSorter {
    final CellSink sink;

    /** Where each band starts in {@link #points}, from the first band on. */
    final int[] starts = new int[edges.length + 3];

    int[] points = new int[0];
    private int[] bands = points;

    BandSorter(CellSink sink) {
      this.sink = sink;
    }

    void sort(Bucket bucket, int firstBand, int lastBand) throws IOException {
      sink.checkCancelled();
      sink.decode(bucket);
      int count = bucket.count();
      long[] xs = bucket.xs();
      long[] ys = bucket.ys();
      points = ArrayUtil.growNoCopy(points, count);
      bands = ArrayUtil.growNoCopy(bands, count);
      int length = lastBand - firstBand + 3;
      Arrays.fill(starts, 0, length, 0);
      for (int i = 0; i < count; i++) {
        double meters =
            SloppyMath.haversinMeters(
                latitude,
                longitude,
                GeoEncodingUtils.decodeLatitude((int) xs[i]),
                GeoEncodingUtils.decodeLongitude((int) ys[i]));
        bands[i] = reached(edges, firstBand, lastBand, meters / metersPerUnit) - firstBand;
        starts[bands[i] + 2]++;
      }
      for (int band = 2; band < length; band++) {
        starts[band] += starts[band - 1];
      }
      // Each band's start is kept one place later, and moves on to become the next band's.
      for (int i = 0; i < count; i++) {
        points[starts[bands[i] + 1]++] = i;
      }
    }
  }
}
