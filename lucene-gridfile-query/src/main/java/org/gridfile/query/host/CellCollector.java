// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.internal.aggregate.CellExecutor;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.grid.CellGrid;
import org.gridfile.query.internal.grid.CellValues;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CellTable.Numbering;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.Columns;
import org.gridfile.query.internal.table.DocumentPoints;
import org.gridfile.query.internal.table.Recorder;

/**
 * Runs a {@link HostAggregation} over the segments of one thread, and then gives its results by
 * row. Where that is exact and pays, it runs the host's query itself and counts from the points.
 * Otherwise it takes the documents that the host collects. Closing gives back its memory.
 */
public final class CellCollector implements AutoCloseable {
  /** Takes the documents that the host collects in one segment. */
  @FunctionalInterface
  public interface DocCollector {
    /** Takes a document, whose ID is above those before. */
    void collect(int doc) throws IOException;
  }

  /** The host's sub-aggregations in one segment. */
  @FunctionalInterface
  public interface SubCollector {
    /** Takes a document, with the row of one of its cells. */
    void collect(int doc, long row) throws IOException;
  }

  private final HostAggregation aggregation;
  private final HostCells cells;
  private final IndexSearcher searcher;
  private final Supplier<Query> query;
  private final LongConsumer breaker;
  private final Planner planner = Planner.of(true);
  private final Budget preparation;

  // These are null until the first segment.
  private CellSearch search;
  private CellTable table;
  private CellExecutor executor;

  private boolean runsQuery;
  private DocValuesScan.Collector batches;
  private long collected;

  /**
   * Makes a collector.
   *
   * @param query gives the host's query, which a security plugin may change until collection starts
   * @param breaker is told of each change in the bytes in use, and may refuse growth by throwing
   */
  public CellCollector(
      HostAggregation aggregation,
      IndexSearcher searcher,
      Supplier<Query> query,
      LongConsumer breaker) {
    this.aggregation = aggregation;
    this.searcher = searcher;
    this.query = query;
    this.breaker = breaker;
    cells = aggregation.cells();
    preparation = planner.budget(breaker);
  }

  private CellSearch prepare(Query filter) throws IOException {
    String field = aggregation.field();
    List<Recorder> recorders = new ArrayList<>();
    if (aggregation.centroids()) {
      recorders.add(new DocumentPoints(field, new CentroidRecorder()));
    }
    if (aggregation.bounds()) {
      recorders.add(new DocumentPoints(field, new BoundsRecorder()));
    }
    return cells.tiling != null
        ? GridSearch.of(searcher, planner, field, cells.tiling.over(cells.boxes), filter, recorders)
        : CellSearch.of(
            searcher, planner, field, KeyType.LAT_LON, cells.zones(preparation), filter, recorders);
  }

  /**
   * Starts on a segment. Returns what takes its documents, or null if the host need collect none.
   */
  public DocCollector segment(LeafReaderContext segment) throws IOException {
    flushBatches();
    HostAggregation.Hits hits = aggregation.hits();
    boolean runsAnyway = hits == HostAggregation.Hits.USED || cells.hasOtherBucket;
    if (search == null) {
      runsQuery =
          hits != HostAggregation.Hits.PARTIAL
              && !HostQueries.shouldRunOnce(query.get(), runsAnyway);
      search = prepare(runsQuery ? query.get() : null);
      table =
          search.newTable(
              cells.tiling == null ? Numbering.DIRECT : null, Integer.MAX_VALUE, breaker);
      executor = new CellExecutor(search, table, breaker);
    } else if (runsQuery && aggregation.weightPerSegment()) {
      search = prepare(query.get());
    }
    if (runsAnyway || segment.ord > 0) {
      // A request is one use of its query. Were each thread's run another, the query cache would
      // take large polygons at their second request, and it counts each as 1 KB.
      search.general().filter().countNoUse();
      search.singleValued().filter().countNoUse();
    }
    if (runsQuery && search.general().filter().isRepeatable(segment)) {
      search.search(List.of(segment), table, breaker);
      // The host's reader checks the timeout on this call. On its next, OpenSearch would fail
      // instead of reporting it.
      PointValues.size(segment.reader(), aggregation.field());
    } else {
      batches = executor.collect(segment);
    }
    if (!cells.hasOtherBucket) {
      return batches == null ? null : batches::collect;
    }
    return doc -> {
      collected++;
      if (batches != null) {
        batches.collect(doc);
      }
    };
  }

  /**
   * Starts on a segment of a grid whose sub-aggregations stay the host's, and so must see each
   * document as it is collected. All segments must then start this way.
   *
   * @param accepted tests the key of a cell, and only the cells that pass are counted
   */
  public DocCollector segment(LeafReaderContext segment, LongPredicate accepted, SubCollector sub)
      throws IOException {
    if (search == null) {
      search = prepare(null);
      // The host's arrays grow with the highest row.
      table = search.newTable(Numbering.HASHED, Integer.MAX_VALUE, breaker);
    }
    CellGrid grid = GridSearch.gridOf(search);
    SortedNumericDocValues values =
        new CellValues(
            DocValues.getSortedNumeric(segment.reader(), aggregation.field()),
            (x, y) -> cells.tiling.cellOf(grid, x, y),
            cells.boxes);
    return doc -> {
      for (int left = values.advanceExact(doc) ? values.docValueCount() : 0; left > 0; left--) {
        int row = table.row(values.nextValue());
        if (table.count(row) > 0 || accepted.test(key(row))) {
          table.rows.add(row, Columns.DOCS, 1);
          sub.collect(doc, row);
        }
      }
    };
  }

  private void flushBatches() throws IOException {
    if (batches != null) {
      batches.flush();
      batches = null;
    }
  }

  /** Ends the collection. Call it before reading any result. */
  public void finish() throws IOException {
    flushBatches();
    if (executor != null) {
      executor.flush();
    }
  }

  /**
   * Returns the rows of the fullest cells whose keys pass a test, in order. A higher key wins a
   * tie.
   */
  public int[] top(int limit, LongPredicate accepted) {
    return table == null ? new int[0] : TopRows.of(table, limit, this::key, accepted);
  }

  /** Returns the key of a row's cell. A zone's row is its key. */
  public long key(int row) {
    return cells.tiling == null
        ? row
        : cells.tiling.keyOf(GridSearch.gridOf(search), table.cell(row));
  }

  /** Returns the number of a row's documents. */
  public long count(int row) {
    if (table == null) {
      return 0;
    }
    // A timeout may have ended the host's collection of a segment that was counted from its points.
    return cells.hasOtherBucket && row == table.cells - 1
        ? Math.max(0, collected - table.count(row))
        : table.count(row);
  }

  /** Returns the number of all points of a row's documents, if there are centroids. */
  public long points(int row) {
    return table.count(row) + table.rows.get(row, table.columns.start(1) - 1);
  }

  /** Returns the mean latitude of those points. */
  public double latitude(int row) {
    return CentroidRecorder.latitude(table.rows, row, table.columns.start(0), points(row));
  }

  /** Returns the mean longitude of those points. */
  public double longitude(int row) {
    return CentroidRecorder.longitude(table.rows, row, table.columns.start(0), points(row));
  }

  /**
   * Returns the top and the bottom of those points, then the least and the greatest longitude east
   * of Greenwich, then the same west of it. Where there is no point, they are infinite.
   */
  public double[] bounds(int row) {
    double[] ends =
        BoundsRecorder.degrees(
            table.rows, row, table.columns.start(aggregation.centroids() ? 1 : 0));
    return new double[] {ends[1], ends[0], ends[2], ends[3], ends[4], ends[5]};
  }

  @Override
  public void close() {
    preparation.close();
    if (executor != null) {
      executor.close();
    }
    if (table != null) {
      table.close();
    }
  }
}
