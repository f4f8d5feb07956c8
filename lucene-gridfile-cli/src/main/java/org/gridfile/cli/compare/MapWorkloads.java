// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.internal.hppc.LongIntHashMap;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.query.GridLatLonPoint;
import org.gridfile.query.GridXYPoint;
import org.gridfile.query.MaskCache;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;
import org.gridfile.timing.Answer;

/** The rows for which stock Lucene reads doc values: the distance sort, and a map's tiles. */
final class MapWorkloads {
  private static final int PAGE = 10;

  /** The approximate number of tiles across a view. */
  private static final int TILES_ACROSS = 64;

  private MapWorkloads() {}

  /** Each probe is a place. */
  static Workload distanceSort(
      PointType type, List<double[]> places, IndexSearcher bkd, IndexSearcher grid) {
    String field = Layout.FIELD;
    boolean planar = type != PointType.LATLON;
    return new Workload(
        "Distance sort, top " + PAGE,
        places,
        at ->
            top(
                bkd,
                planar
                    ? XYDocValuesField.newDistanceSort(field, (float) at[0], (float) at[1])
                    : LatLonDocValuesField.newDistanceSort(field, at[0], at[1])),
        at ->
            top(
                grid,
                planar
                    ? GridXYPoint.newDistanceSort(field, (float) at[0], (float) at[1])
                    : GridLatLonPoint.newDistanceSort(field, at[0], at[1])));
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no MatchAllDocsQuery.INSTANCE
  private static Answer top(IndexSearcher searcher, SortField order) throws IOException {
    return Answer.of(searcher.search(new MatchAllDocsQuery(), PAGE, new Sort(order)));
  }

  /** Each probe is a box of latitudes and longitudes. */
  static Workload tiles(String name, List<double[]> views, IndexSearcher bkd, IndexSearcher grid) {
    return new Workload(name, views, view -> byDocument(bkd, view), view -> fromGrid(grid, view));
  }

  private static TileSearch search(double[] view) {
    double side = Math.max(view[1] - view[0], view[3] - view[2]);
    int zoom = Math.min(TileGrid.MAX_ZOOM, Math.getExponent(360 * TILES_ACROSS / side));
    return TileSearch.of(Layout.FIELD, TileGrid.webMercator(zoom));
  }

  private static Answer fromGrid(IndexSearcher searcher, double[] view) throws IOException {
    // A view that repeats would be answered from the cache, and a map seldom repeats one.
    MaskCache.getDefault().clear();
    Tiles tiles = search(view).box(view[0], view[1], view[2], view[3]).search(searcher);
    long hits = 0;
    long hash = 0;
    for (int cell = 0; cell < tiles.size(); cell++) {
      hits += tiles.count(cell);
      hash += hash(tiles.key(cell), tiles.count(cell));
    }
    return new Answer(hits, hash);
  }

  /** Counts tiles as a search server does, from each hit's doc value. The index has one segment. */
  private static Answer byDocument(IndexSearcher searcher, double[] view) throws IOException {
    LeafReaderContext leaf = searcher.getIndexReader().leaves().get(0);
    Query box = LatLonPoint.newBoxQuery(Layout.FIELD, view[0], view[1], view[2], view[3]);
    Scorer scorer =
        searcher.createWeight(searcher.rewrite(box), ScoreMode.COMPLETE_NO_SCORES, 1).scorer(leaf);
    DocIdSetIterator docs = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    SortedNumericDocValues keys = search(view).cells(leaf.reader());
    LongIntHashMap counts = new LongIntHashMap();
    while (docs.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (keys.advanceExact(docs.docID())) {
        counts.addTo(keys.nextValue(), 1);
      }
    }
    long hits = 0;
    long hash = 0;
    for (LongIntHashMap.LongIntCursor cell : counts) {
      hits += cell.value;
      hash += hash(cell.key, cell.value);
    }
    return new Answer(hits, hash);
  }

  /** These are summed, since the two sides give their cells in different orders. */
  private static long hash(long key, int count) {
    long mixed = Answer.mix(key, count) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 32);
  }
}
