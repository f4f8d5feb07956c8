// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.host;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.gridfile.query.host.HostAggregation.Hits;
import org.gridfile.query.host.HostMetric.Statistic;
import org.gridfile.query.internal.aggregate.CellExecutor;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.grid.GridSearch;
import org.gridfile.query.internal.grid.TilePage;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CellTable.Numbering;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.DocumentPoints;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsColumns;
import org.gridfile.query.internal.table.StatsRecorder;
import org.gridfile.query.internal.table.TermsRecorder;

/**
 * Runs a {@link HostAggregation} over the segments of one thread. Where that is exact and pays, it
 * runs the host's query itself. Otherwise it takes the documents that the host collects. Closing
 * gives back its memory.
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
    /** Takes a document, with the row of one of its cells. Doc IDs do not descend. */
    void collect(int doc, long row) throws IOException;
  }

  /** What the host's own sub-aggregations must be shown. */
  public enum Subs {
    NOTHING,
    DOCUMENTS,
    /** Each document while the host's scorer is on it. */
    SCORED_DOCUMENTS
  }

  private final HostAggregation aggregation;
  private final HostCells cells;
  private final IndexSearcher searcher;
  private final Supplier<Query> query;
  private final Subs subs;
  private final LongConsumer breaker;
  private final Planner planner = Planner.of(true);
  private final Budget budget;
  private final SubRecorder subRecorder;
  private final List<Recorder> recorders = new ArrayList<>();

  /** Null unless the cells are a page. */
  private final TilePage page;

  // These are null until the first segment.
  private CellSearch search;
  private CellTable table;
  private CellExecutor executor;

  private boolean runsQuery;
  private DocValuesScan.Collector batches;
  private long collected;
  private boolean hasVisitedDocuments;
  private boolean hasCountedFromIndex;
  private boolean isSpoiled;

  /**
   * Makes a collector.
   *
   * @param query gives the host's query, which a security plugin may change until collection starts
   * @param breaker is told of each change in the bytes in use, and may refuse growth by throwing
   * @throws IllegalArgumentException if it must run the query itself, but also show scores
   */
  public CellCollector(
      HostAggregation aggregation,
      IndexSearcher searcher,
      Supplier<Query> query,
      Subs subs,
      LongConsumer breaker) {
    this.aggregation = aggregation;
    this.searcher = searcher;
    this.query = query;
    this.subs = subs;
    this.breaker = breaker;
    cells = aggregation.cells();
    budget = planner.budget(breaker);
    Selection selection = aggregation.selection();
    page =
        selection.isPage()
            ? new TilePage(
                cells.tiling,
                selection.limit(),
                selection.after(),
                selection.order() == Selection.Order.KEY_DESCENDING,
                selection.accepted(),
                budget)
            : null;
    subRecorder = new SubRecorder(row -> selection.accepted().test(key(row)));
    aggregation.metrics().forEach(metric -> recorders.add(recorderOf(metric)));
    if (subs != Subs.NOTHING) {
      recorders.add(subRecorder);
    }
    if (aggregation.filter() != null && subs == Subs.SCORED_DOCUMENTS) {
      throw new IllegalArgumentException("the host scores no document under a filter of ours");
    }
  }

  private Recorder recorderOf(HostMetric metric) {
    if (metric instanceof HostMetric.Numbers numbers) {
      Set<Statistic> wanted = numbers.statistics();
      return new StatsRecorder(
          numbers.field(),
          numbers.decoder(),
          StatsColumns.of(
              wanted.contains(Statistic.COUNT),
              wanted.contains(Statistic.SUM),
              wanted.contains(Statistic.MIN),
              wanted.contains(Statistic.MAX)));
    } else if (metric instanceof HostMetric.Terms terms) {
      return new TermsRecorder(terms.field(), terms.ordinals());
    }
    return new DocumentPoints(
        aggregation.field(),
        metric instanceof HostMetric.Centroid ? new CentroidRecorder() : new BoundsRecorder());
  }

  /**
   * Starts on a segment. Returns what takes its documents, or null if the host need collect none.
   * Call {@link #flush} before the sub-aggregations leave the segment.
   */
  public DocCollector segment(LeafReaderContext segment, SubCollector sub) throws IOException {
    flush();
    subRecorder.target = sub;
    boolean runsAnyway = aggregation.hits() == Hits.USED || cells.hasOtherBucket;
    if (search == null) {
      runsQuery = mustRunQuery() || shouldRunQuery(runsAnyway);
      // A request is one use of its query. Were each thread's run another, the query cache would
      // take large polygons at their second request, and it counts each as 1 KB.
      prepare(!runsAnyway && segment.ord == 0);
      table = search.newTable(numbering(), Integer.MAX_VALUE, breaker);
    } else if (runsQuery && aggregation.weightPerSegment()) {
      prepare(false);
    }
    if (runsQuery && (mustRunQuery() || search.general().filter().isRepeatable(segment))) {
      run(segment);
    } else {
      batches = executor(search).collect(segment);
      hasVisitedDocuments |= batches != null;
    }
    return batches == null && !cells.hasOtherBucket ? null : this::collect;
  }

  private boolean mustRunQuery() {
    return aggregation.filter() != null || (page != null && subs != Subs.SCORED_DOCUMENTS);
  }

  private boolean shouldRunQuery(boolean runsAnyway) {
    return aggregation.hits() != Hits.PARTIAL
        && subs != Subs.SCORED_DOCUMENTS
        && !HostQueries.shouldRunOnce(query.get(), runsAnyway);
  }

  private void prepare(boolean countsAsUse) throws IOException {
    Query filter = runsQuery ? query.get() : null;
    if (aggregation.filter() != null) {
      filter =
          new BooleanQuery.Builder()
              .add(filter, Occur.FILTER)
              .add(aggregation.filter(), Occur.FILTER)
              .build();
    }
    String field = aggregation.field();
    search =
        cells.tiling != null
            ? GridSearch.of(
                searcher, planner, field, cells.tiling.over(cells.boxes), filter, recorders)
            : CellSearch.of(
                searcher, planner, field, KeyType.LAT_LON, cells.zones(budget), filter, recorders);
    if (!countsAsUse) {
      search.general().filter().countNoUse();
      search.singleValued().filter().countNoUse();
    }
  }

  /** Returns null to let the table choose. */
  private Numbering numbering() {
    if (aggregation.selection().order() == Selection.Order.ALL) {
      return Numbering.DIRECT;
    }
    // The host's arrays grow with the highest row, and a page looks at the rows that are new.
    return subs != Subs.NOTHING || page != null ? Numbering.HASHED : null;
  }

  /** Returns an executor of a search, which is the last one unless the search has changed. */
  @SuppressWarnings("ReferenceEquality") // comparing the searches would cost more than it saves
  private CellExecutor executor(CellSearch current) throws IOException {
    if (executor == null || executor.search() != current) {
      if (executor != null) {
        executor.flush();
        executor.close();
      }
      executor = new CellExecutor(current, table, breaker);
    }
    return executor;
  }

  private void run(LeafReaderContext segment) throws IOException {
    int known = table.size();
    CellExecutor current = executor(page == null ? search : page.narrow(search, segment, breaker));
    try {
      current.search(segment);
    } finally {
      isSpoiled |= current.owesSubtraction();
    }
    hasVisitedDocuments |= executor.hasReadDocuments();
    hasCountedFromIndex |= executor.hasWalked();
    for (int row = known; page != null && row < table.size(); row++) {
      if (table.count(row) > 0) {
        page.add(key(row));
      }
    }
    // The host's reader checks the timeout on this call. On its next, OpenSearch would fail
    // instead of reporting it.
    PointValues.size(segment.reader(), aggregation.field());
  }

  private void collect(int doc) throws IOException {
    collected++;
    if (batches != null) {
      batches.collect(doc);
      if (subs == Subs.SCORED_DOCUMENTS) {
        batches.flush();
        executor.flush();
      }
    }
  }

  /** Ends the current segment, and shows the sub-aggregations those of its documents that wait. */
  public void flush() throws IOException {
    if (batches != null) {
      batches.flush();
      batches = null;
      if (subs != Subs.NOTHING) {
        executor.flush();
      }
    }
  }

  /** Returns whether it has read the doc values of each hit in some segment. */
  public boolean hasVisitedDocuments() {
    return hasVisitedDocuments;
  }

  /** Returns whether it has gone by the points' index in some segment. */
  public boolean hasCountedFromIndex() {
    return hasCountedFromIndex;
  }

  private long key(int row) {
    return cells.tiling == null
        ? row
        : cells.tiling.keyOf(GridSearch.gridOf(search), table.cell(row));
  }

  /** Ends the collection, and returns the selected cells. They are valid until this is closed. */
  public CellRows finish() throws IOException {
    // After a timeout the host asks for a partial answer, which must have no hidden document.
    if (table == null || isSpoiled) {
      return CellRows.empty(aggregation);
    }
    flush();
    if (executor != null) {
      executor.flush();
    }
    Selection selection = aggregation.selection();
    int[] filled = table.filled();
    int[] rows =
        switch (selection.order()) {
          case ALL -> IntStream.range(0, cells.size).toArray();
          case COUNT ->
              TopRows.of(
                  filled, selection.limit(), table::count, this::key, selection.accepted(), false);
          case KEY_ASCENDING, KEY_DESCENDING ->
              TopRows.of(
                  filled,
                  selection.limit(),
                  row -> -page.rank(key(row)),
                  this::key,
                  page::mayHold,
                  true);
        };
    return new CellRows(table, rows, this::key, cells.hasOtherBucket ? collected : -1, searcher);
  }

  @Override
  public void close() {
    budget.close();
    if (executor != null) {
      executor.close();
    }
    if (table != null) {
      table.close();
    }
  }
}
