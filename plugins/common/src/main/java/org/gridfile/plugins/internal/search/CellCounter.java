// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import static org.apache.lucene.geo.GeoEncodingUtils.decodeLatitude;
import static org.apache.lucene.geo.GeoEncodingUtils.decodeLongitude;

import java.io.IOException;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.TileSearch;
import org.gridfile.query.Tiles;

/**
 * The work of a grid aggregator, over the segments of one thread. A segment is counted from its
 * points where that is exact, and pays. Otherwise the host collects its documents, and their cells
 * are looked up here.
 */
public final class CellCounter {
  /** Takes the documents that the host collects in one segment. */
  public interface Collector {
    void collect(int doc) throws IOException;
  }

  /** The host's sub-aggregations in one segment. */
  public interface SubCollector {
    void collect(int doc, long cell) throws IOException;
  }

  private final CellRequest request;
  private final IndexSearcher searcher;
  private final Supplier<Query> query;
  private final LongConsumer memory;
  private final TileSearch search;
  private final CellTable table;
  private final boolean centroids;
  private final boolean bounds;
  private TileSearch.Prepared prepared;
  private SmallView smallView;
  private int byPoints;
  private int byDocuments;

  /**
   * @param query the host's query, which a security plugin may change until collection starts
   * @param memory takes each change of the bytes in use, and may refuse by throwing. The caller
   *     gives back what is left at the end.
   */
  public CellCounter(
      CellRequest request, IndexSearcher searcher, Supplier<Query> query, LongConsumer memory) {
    this.request = request;
    this.searcher = searcher;
    this.query = query;
    this.memory = memory;
    search = request.search();
    centroids = request.needs(Aggregation.CENTROID);
    bounds = request.needs(Aggregation.BOUNDS);
    table = new CellTable(request.window.cells(), centroids || bounds, memory);
  }

  /** Returns the collector of a segment, or null if the segment has been counted without one. */
  public Collector segment(LeafReaderContext segment, SubCollector sub) throws IOException {
    if (pointsSuffice(segment.reader()) && !isSmallView(segment.reader())) {
      countPoints(segment);
      byPoints++;
      // The host's reader checks the timeout on each call. Just after this, OpenSearch would fail
      // on one instead of reporting it.
      long unused = segment.reader().getPointValues(request.field).size();
      return null;
    }
    byDocuments++;
    return collector(segment.reader(), request.summarized() ? summaries(segment.reader()) : sub);
  }

  private boolean pointsSuffice(LeafReader reader) throws IOException {
    if (!request.summarized() || request.partial || (bounds && request.isOneCell())) {
      return false;
    }
    // A host's summary of a cell includes the points that its documents have in other cells.
    PointValues points = reader.getPointValues(request.field);
    return points != null && (!(centroids || bounds) || points.size() == points.getDocCount());
  }

  private boolean isSmallView(LeafReader reader) throws IOException {
    if (smallView == null) {
      smallView = new SmallView(query.get(), request.field);
    }
    return smallView.isIn(reader);
  }

  private void countPoints(LeafReaderContext segment) throws IOException {
    if (prepared == null || request.weightPerSegment) {
      prepared = search.filter(query.get()).memory(memory).prepare(searcher);
    }
    Tiles tiles = prepared.search(segment);
    for (int i = 0; i < tiles.size(); i++) {
      int cell = table.add(tiles.key(i), tiles.count(i));
      if (cell != CellTable.REFUSED && centroids) {
        table.summary(cell).weigh(tiles.points(i), tiles.latitude(i), tiles.longitude(i));
      }
      if (cell != CellTable.REFUSED && bounds) {
        table.summary(cell).cover(tiles.minLatitude(i), tiles.minLongitude(i));
        table.summary(cell).cover(tiles.maxLatitude(i), tiles.maxLongitude(i));
      }
    }
  }

  private Collector collector(LeafReader reader, SubCollector sub) throws IOException {
    SortedNumericDocValues keys = search.cells(reader);
    return doc -> {
      for (int i = keys.advanceExact(doc) ? keys.docValueCount() : 0; i > 0; i--) {
        int cell = table.add(keys.nextValue(), 1);
        if (cell != CellTable.REFUSED) {
          sub.collect(doc, cell);
        }
      }
    };
  }

  /** Stands in for the host's centroid and bounds, so that both ways of counting add up. */
  private SubCollector summaries(LeafReader reader) throws IOException {
    if (!centroids && !bounds) {
      return (doc, cell) -> {};
    }
    SortedNumericDocValues points = DocValues.getSortedNumeric(reader, request.field);
    return (doc, cell) -> {
      Summary summary = table.summary((int) cell);
      for (int i = points.advanceExact(doc) ? points.docValueCount() : 0; i > 0; i--) {
        long point = points.nextValue();
        double latitude = decodeLatitude((int) (point >> Integer.SIZE));
        double longitude = decodeLongitude((int) point);
        summary.weigh(1, latitude, longitude);
        summary.cover(latitude, longitude);
      }
    };
  }

  public CellTable table() {
    return table;
  }

  /** Returns the cells that the shard answers with, in the host's order. */
  public int[] topCells() {
    return table.top(request.shardSize());
  }

  /** Reports to a profile how the segments were counted. */
  public void describe(BiConsumer<String, Object> profile) {
    profile.accept("segments_counted_by_points", byPoints);
    profile.accept("segments_counted_by_documents", byDocuments);
  }
}
