// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import org.apache.lucene.document.DoublePoint;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.search.Query;
import org.gridfile.query.GridDoublePoint;
import org.gridfile.query.GridLatLonPoint;

/** A Lucene field type, with its stock queries and ours. A box is {minX, maxX, minY, maxY}. */
public enum PointType {
  /** X is the latitude. */
  LAT_LON(90, 180) {
    @Override
    public double storedX(double x) {
      return GeoEncodingUtils.decodeLatitude(GeoEncodingUtils.encodeLatitude(x));
    }

    @Override
    public double storedY(double y) {
      return GeoEncodingUtils.decodeLongitude(GeoEncodingUtils.encodeLongitude(y));
    }

    @Override
    public Field field(double x, double y) {
      return new LatLonPoint(FIELD, x, y);
    }

    @Override
    public Query stockBox(double[] box) {
      return LatLonPoint.newBoxQuery(FIELD, box[0], box[1], box[2], box[3]);
    }

    @Override
    public Query gridBox(double[] box) {
      return GridLatLonPoint.newBoxQuery(FIELD, box[0], box[1], box[2], box[3]);
    }

    @Override
    public Query gridPartial(int axis, double value) {
      return axis == 0
          ? GridLatLonPoint.newLatitudeQuery(FIELD, value)
          : GridLatLonPoint.newLongitudeQuery(FIELD, value);
    }

    @Override
    public Query gridExact(double x, double y) {
      return GridLatLonPoint.newExactQuery(FIELD, x, y);
    }
  },

  DOUBLE(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY) {
    @Override
    public Field field(double x, double y) {
      return new DoublePoint(FIELD, x, y);
    }

    @Override
    public Query stockBox(double[] box) {
      return DoublePoint.newRangeQuery(
          FIELD, new double[] {box[0], box[2]}, new double[] {box[1], box[3]});
    }

    @Override
    public Query gridBox(double[] box) {
      return GridDoublePoint.newBoxQuery(FIELD, box[0], box[1], box[2], box[3]);
    }

    @Override
    public Query gridPartial(int axis, double value) {
      return GridDoublePoint.newPartialMatchQuery(FIELD, axis, value);
    }

    @Override
    public Query gridExact(double x, double y) {
      return GridDoublePoint.newExactQuery(FIELD, x, y);
    }
  };

  public static final String FIELD = "location";

  private final double maxX;
  private final double maxY;

  PointType(double maxX, double maxY) {
    this.maxX = maxX;
    this.maxY = maxY;
  }

  /** Rounds as the indexer does, so that a stock box of no width still finds its point. */
  double storedX(double x) {
    return x;
  }

  double storedY(double y) {
    return y;
  }

  /** Returns the box around a centre, cut at the edges of the space. */
  public double[] box(double x, double y, double reachX, double reachY) {
    return new double[] {
      Math.max(x - reachX, -maxX),
      Math.min(x + reachX, maxX),
      Math.max(y - reachY, -maxY),
      Math.min(y + reachY, maxY)
    };
  }

  public abstract Field field(double x, double y);

  public abstract Query stockBox(double[] box);

  public abstract Query gridBox(double[] box);

  public abstract Query gridPartial(int axis, double value);

  public abstract Query gridExact(double x, double y);
}
