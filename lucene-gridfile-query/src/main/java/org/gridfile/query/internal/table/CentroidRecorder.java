// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import org.apache.lucene.geo.GeoEncodingUtils;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.Demand.Needs;

/** Keeps the sums of the keys of a cell's points. */
public record CentroidRecorder() implements Recorder {
  @Override
  public int width() {
    return 2;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.KEYS;
  }

  @Override
  public boolean subtracts() {
    return true;
  }

  @Override
  public boolean readsBounds() {
    return false;
  }

  @Override
  public void record(Batch batch, Rows rows, int column) {
    rows.add(batch, column, batch.xs);
    rows.add(batch, column + 1, batch.ys);
  }

  @Override
  public void record(Summary points, Rows rows, int row, int column) {
    rows.add(row, column, points.sumX());
    rows.add(row, column + 1, points.sumY());
  }

  /** Returns the mean latitude of a row that has so many points. */
  public static double latitude(Rows rows, int row, int column, long points) {
    return (double) rows.get(row, column) / (double) points * GeoEncodingUtils.decodeLatitude(1);
  }

  public static double longitude(Rows rows, int row, int column, long points) {
    return (double) rows.get(row, column + 1)
        / (double) points
        * GeoEncodingUtils.decodeLongitude(1);
  }
}
