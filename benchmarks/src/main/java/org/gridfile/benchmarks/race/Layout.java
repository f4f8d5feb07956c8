// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.document.Field;

/** How a data set becomes documents and segments. */
enum Layout {
  /** A point a document, in one segment. */
  POINTS,
  /** 20 segments, with a random tenth of the documents deleted. */
  SEGMENTS,
  /** Three successive points a document. */
  THREE_POINTS;

  int pointsPerDoc() {
    return this == THREE_POINTS ? 3 : 1;
  }

  int docs(Points points) {
    return points.size() / pointsPerDoc();
  }

  List<Field> document(PointType type, Points points, int doc) {
    List<Field> fields = new ArrayList<>();
    for (int i = doc * pointsPerDoc(); i < (doc + 1) * pointsPerDoc(); i++) {
      fields.add(type.field(points.x(i), points.y(i)));
    }
    return fields;
  }
}
