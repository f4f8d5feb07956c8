// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import java.io.IOException;
import org.apache.lucene.sandbox.search.LatLonPointPrototypeQueries;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopFieldDocs;

/** Lucene 9 has its nearest-neighbour search in the sandbox. */
public final class StockNearest {
  private StockNearest() {}

  public static TopFieldDocs search(
      IndexSearcher searcher, String field, double lat, double lon, int n) throws IOException {
    return LatLonPointPrototypeQueries.nearest(searcher, field, lat, lon, n);
  }
}
