// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.benchmarks.data.PointType;

/** Lucene 10 has its nearest-neighbour search in the core. */
final class StockNearest {
  private StockNearest() {}

  static TopFieldDocs search(IndexSearcher searcher, double lat, double lon, int n)
      throws IOException {
    return LatLonPoint.nearest(searcher, PointType.FIELD, lat, lon, n);
  }
}
