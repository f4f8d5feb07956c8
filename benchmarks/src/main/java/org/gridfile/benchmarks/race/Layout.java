// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.benchmarks.data.Points;
import org.gridfile.query.GridOrder;

/** How a data set becomes documents and segments. */
enum Layout {
  /** A point a document, in one segment. */
  POINTS,
  /** The same, with the point's doc value and a few words. */
  DOCUMENTS,
  /** Those documents, with the index sorted in grid order. */
  SORTED,
  /** A point, and the fields of three spatial strategies. */
  STRATEGIES,
  /** 20 segments, with a random tenth of the documents deleted. */
  SEGMENTS,
  /** A point and its doc value, in four equal segments. */
  FOUR_SEGMENTS,
  /** Three successive points a document. */
  THREE_POINTS;

  static final String ORDER = "order";

  int pointsPerDoc() {
    return this == THREE_POINTS ? 3 : 1;
  }

  int docs(Points points) {
    return points.size() / pointsPerDoc();
  }

  double liveShare() {
    return this == SEGMENTS ? 0.9 : 1;
  }

  /** Returns the simplest layout in which every shape has as many hits as in this one. */
  Layout sameHitsAs() {
    return this == SEGMENTS || this == THREE_POINTS ? this : POINTS;
  }

  List<Field> document(PointType type, Points points, int doc) {
    List<Field> fields = new ArrayList<>();
    for (int i = doc * pointsPerDoc(); i < (doc + 1) * pointsPerDoc(); i++) {
      fields.add(type.field(points.x(i), points.y(i)));
    }
    if (this == DOCUMENTS || this == SORTED || this == FOUR_SEGMENTS) {
      fields.add(new LatLonDocValuesField(PointType.FIELD, points.x(doc), points.y(doc)));
    }
    if (this == DOCUMENTS || this == SORTED) {
      fields.add(TextWorkloads.text(doc));
    }
    if (this == SORTED) {
      fields.add(GridOrder.newLatLonField(ORDER, points.x(doc), points.y(doc)));
    }
    if (this == STRATEGIES) {
      fields.addAll(StrategyWorkloads.fields(points.x(doc), points.y(doc)));
    }
    return fields;
  }
}
