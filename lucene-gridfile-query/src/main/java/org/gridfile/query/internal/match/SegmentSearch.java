// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.List;
import org.apache.lucene.index.PointValues;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.hits.HitSource;

/** Finds the documents of one segment that have a point in some areas. */
abstract class SegmentSearch extends HitSource {
  final PointValues values;
  final List<? extends Area> areas;

  SegmentSearch(PointValues values, List<? extends Area> areas, int maxDoc) {
    super(maxDoc);
    this.values = values;
    this.areas = areas;
  }

  final boolean isSingleValued() {
    return values.size() == values.getDocCount();
  }

  /** Estimates the documents that some points belong to, as if they were drawn at random. */
  final long docsOf(double points) {
    if (isSingleValued()) {
      return (long) Math.ceil(points);
    }
    double size = (double) values.size();
    double missed = Math.pow(Math.max(0, 1 - points / size), size / values.getDocCount());
    return (long) Math.ceil(values.getDocCount() * (1 - missed));
  }
}
