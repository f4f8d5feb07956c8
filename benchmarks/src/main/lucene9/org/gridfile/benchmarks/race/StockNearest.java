// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import org.apache.lucene.sandbox.search.LatLonPointPrototypeQueries;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopFieldDocs;
import org.gridfile.benchmarks.data.PointType;

/** Lucene 9 has its nearest-neighbour search in the sandbox. */
final class StockNearest {
  private StockNearest() {}

  static TopFieldDocs search(IndexSearcher searcher, double lat, double lon, int n)
      throws IOException {
    return LatLonPointPrototypeQueries.nearest(searcher, PointType.FIELD, lat, lon, n);
  }
}
