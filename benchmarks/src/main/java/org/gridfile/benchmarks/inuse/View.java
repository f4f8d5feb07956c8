// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.inuse;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.encodeLongitude;
import static org.gridfile.benchmarks.inuse.InUseIndex.FIELD;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.LatLonPoint;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.internal.hppc.LongIntHashMap;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.SloppyMath;
import org.gridfile.query.TileGrid;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;
import org.gridfile.timing.Answer;

/**
 * A rectangle of whole tiles, and the cheapest way to count documents in them without a grid: scan
 * the doc values into an array. The rows' edges are found beforehand, and are not timed.
 */
public final class View {
  /** A view of more cells than this is counted in a hash map. */
  private static final long MAX_ARRAY = 1 << 24;

  private final int zoom;
  private final int west;
  private final int columns;
  private final int north;
  private final int rows;
  private final boolean world;

  /** The least encoded latitude of each row, from the north. */
  private final int[] edges;

  private final int top;
  private final int step;

  /** For even steps of latitude down from the top, the row in which each begins. */
  private final int[] firstRows;

  /** Makes the view of at most so many tiles a side, around a place. */
  View(int zoom, int side, double latitude, double longitude) {
    this.zoom = zoom;
    int tiles = 1 << zoom;
    rows = Math.min(side, tiles);
    columns = rows;
    world = rows == tiles;
    west = Math.max(0, Math.min(tiles - columns, column(encodeLongitude(longitude)) - side / 2));
    north = Math.max(0, Math.min(tiles - rows, row(encodeLatitude(latitude)) - side / 2));
    edges = new int[rows];
    Arrays.setAll(edges, i -> edge(north + i));
    top = north == 0 ? Integer.MAX_VALUE : edge(north - 1) - 1;
    long height = (long) top - edges[rows - 1];
    step =
        Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(height / Math.min(1 << 20, 64L * rows)));
    firstRows = new int[(int) (height >> step) + 1];
    for (int i = 0, row = 0; i < firstRows.length; i++) {
      while (top - ((long) i << step) < edges[row]) {
        row++;
      }
      firstRows[i] = row;
    }
  }

  private int column(int longitude) {
    return (int) (((long) longitude - Integer.MIN_VALUE) >> (Integer.SIZE - zoom));
  }

  private int row(int latitude) {
    double sine = SloppyMath.cos(Math.PI / 2 - Math.toRadians(decodeLatitude(latitude)));
    double y = (0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI)) * (1 << zoom);
    return Math.max(0, Math.min((1 << zoom) - 1, (int) Math.floor(y)));
  }

  private int edge(int row) {
    long low = Integer.MIN_VALUE;
    for (long high = Integer.MAX_VALUE; low < high; ) {
      long middle = (low + high) >> 1;
      if (row((int) middle) <= row) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return (int) low;
  }

  /** Returns its bounds in degrees, in the order of a box query's. */
  private double[] box() {
    long first = ((long) west << (Integer.SIZE - zoom)) + Integer.MIN_VALUE;
    long last = first + ((long) columns << (Integer.SIZE - zoom)) - 1;
    return new double[] {
      decodeLatitude(edges[rows - 1]),
      decodeLatitude(top),
      decodeLongitude((int) first),
      decodeLongitude((int) last)
    };
  }

  /** Counts with a {@link TileSearch}. */
  Answer search(IndexSearcher searcher, Query filter, boolean centroids) throws IOException {
    return search(searcher, TileGrid.webMercator(zoom), filter, centroids);
  }

  /** Returns the same tiles as a grid that no search has used. */
  TileGrid unseenGrid() {
    return TileGrid.webMercator(zoom, latitude -> row(encodeLatitude(latitude)));
  }

  Answer search(IndexSearcher searcher, TileGrid grid, Query filter, boolean centroids)
      throws IOException {
    double[] b = box();
    TileSearch search =
        TileSearch.of(FIELD, grid)
            .box(b[0], b[1], b[2], b[3])
            .filter(filter)
            .maxCells(Integer.MAX_VALUE);
    return answer(search, searcher, centroids);
  }

  /** Runs a search, and hashes its cells' keys, counts and centroids in any order. */
  public static Answer answer(TileSearch search, IndexSearcher searcher, boolean centroids)
      throws IOException {
    Tiles tiles = (centroids ? search.withCentroids() : search).search(searcher);
    long hash = 0;
    for (int i = 0; i < tiles.size(); i++) {
      double centroid = centroids ? tiles.latitude(i) + tiles.longitude(i) : 0;
      hash += digest(tiles.key(i), tiles.count(i), centroid);
    }
    return new Answer(tiles.size(), hash);
  }

  private static long digest(long key, int count, double centroid) {
    long mixed = (key * 0x9E3779B97F4A7C15L + count) ^ Double.doubleToRawLongBits(centroid);
    return mixed * (mixed >>> 32 | 1);
  }

  /** Says what {@link #scan} does. */
  String scanName() {
    return world ? "Scan" : "Box and scan";
  }

  /** Counts by a scan of the doc values of the documents in the view that pass a filter. */
  Answer scan(IndexSearcher searcher, Query filter, boolean centroids) throws IOException {
    Scan scan = new Scan(centroids);
    if (world && filter == null) {
      for (LeafReaderContext leaf : searcher.getIndexReader().leaves()) {
        scan.addAll(leaf.reader());
      }
      return scan.answer();
    }
    return searcher.search(
        world ? filter : within(filter),
        new CollectorManager<Scan, Answer>() {
          @Override
          public Scan newCollector() {
            return scan;
          }

          @Override
          public Answer reduce(Collection<Scan> only) {
            return scan.answer();
          }
        });
  }

  private Query within(Query filter) {
    double[] b = box();
    Query box =
        new IndexOrDocValuesQuery(
            LatLonPoint.newBoxQuery(FIELD, b[0], b[1], b[2], b[3]),
            LatLonDocValuesField.newSlowBoxQuery(FIELD, b[0], b[1], b[2], b[3]));
    return filter == null
        ? box
        : new BooleanQuery.Builder().add(box, Occur.FILTER).add(filter, Occur.FILTER).build();
  }

  private final class Scan extends SimpleCollector {
    private final int[] counts;
    private final LongIntHashMap sparseCounts;
    private final long[] sums;
    private NumericDocValues values;

    Scan(boolean centroids) {
      boolean fits = (long) rows * columns <= MAX_ARRAY;
      counts = fits ? new int[rows * columns] : null;
      sparseCounts = fits ? null : new LongIntHashMap();
      sums = centroids ? new long[2 * counts.length] : null;
    }

    void addAll(LeafReader reader) throws IOException {
      NumericDocValues all = DocValues.unwrapSingleton(DocValues.getSortedNumeric(reader, FIELD));
      Bits liveDocs = reader.getLiveDocs();
      for (int doc = all.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = all.nextDoc()) {
        if (liveDocs == null || liveDocs.get(doc)) {
          add(all.longValue());
        }
      }
    }

    @Override
    protected void doSetNextReader(LeafReaderContext leaf) throws IOException {
      values = DocValues.unwrapSingleton(DocValues.getSortedNumeric(leaf.reader(), FIELD));
    }

    @Override
    public void collect(int doc) throws IOException {
      if (values.advanceExact(doc)) {
        add(values.longValue());
      }
    }

    private void add(long point) {
      int latitude = (int) (point >> 32);
      int row = firstRows[(int) (((long) top - latitude) >> step)];
      while (latitude < edges[row]) {
        row++;
      }
      int column = column((int) point) - west;
      if (counts == null) {
        sparseCounts.addTo(key(row, column), 1);
        return;
      }
      int cell = row * columns + column;
      counts[cell]++;
      if (sums != null) {
        sums[2 * cell] += latitude;
        sums[2 * cell + 1] += (int) point;
      }
    }

    private long key(int row, int column) {
      return (long) zoom << 58 | (long) (west + column) << 29 | (north + row);
    }

    Answer answer() {
      long filled = 0;
      long hash = 0;
      if (counts == null) {
        for (LongIntHashMap.LongIntCursor cell : sparseCounts) {
          hash += digest(cell.key, cell.value, 0);
        }
        return new Answer(sparseCounts.size(), hash);
      }
      for (int cell = 0; cell < counts.length; cell++) {
        if (counts[cell] > 0) {
          filled++;
          hash += digest(key(cell / columns, cell % columns), counts[cell], centroid(cell));
        }
      }
      return new Answer(filled, hash);
    }

    private double centroid(int cell) {
      return sums == null
          ? 0
          : (double) sums[2 * cell] / counts[cell] * decodeLatitude(1)
              + (double) sums[2 * cell + 1] / counts[cell] * decodeLongitude(1);
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }
}
