// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.apache.lucene.index.ExitableDirectoryReader.ExitingReaderException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.NumericUtils;
import org.gridfile.query.internal.aggregate.CellSearch;
import org.gridfile.query.internal.area.KeyType;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.table.BoundsRecorder;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.CentroidRecorder;
import org.gridfile.query.internal.table.PairRecorder;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsRecorder;

/**
 * Joins a field's points with {@link Zones}. The answer is that of one query for each zone: a live
 * document is in a zone, once, if any of its points is.
 *
 * <pre>{@code
 * int[] counts = ZoneSearch.of("at", zones).filter(openNow).count(searcher);
 * }</pre>
 *
 * <p>If the field has doc values, they are taken to be the same points, and are read instead where
 * a filter leaves few documents, and to take deleted documents away from counts.
 *
 * <p>A search is immutable. It spreads over the searcher's executor, and throws {@link
 * ExitingReaderException} when the searcher's or the reader's timeout has passed.
 */
public final class ZoneSearch {
  /** Receives the pairs of a join. */
  @FunctionalInterface
  public interface PairConsumer {
    /** Receives a zone's number, and the ID in the searcher's reader of a document in it. */
    void accept(int zone, int doc) throws IOException;
  }

  private final String field;
  private final Zones zones;
  private final Query filter;

  private final Recorders recorders;
  private final Planner planner;

  private ZoneSearch(
      String field, Zones zones, Query filter, Recorders recorders, Planner planner) {
    this.recorders = recorders;
    this.planner = planner;
    this.field = field;
    this.zones = zones;
    this.filter = filter;
  }

  /** Returns a search of all live documents. */
  public static ZoneSearch of(String field, Zones zones) {
    return new ZoneSearch(
        KeyType.checkField(field),
        Objects.requireNonNull(zones, "zones must not be null"),
        null,
        Recorders.NONE,
        null);
  }

  /** Returns a search of only the documents that match a query, or with null of all. */
  public ZoneSearch filter(Query query) {
    return new ZoneSearch(field, zones, query, recorders, planner);
  }

  /**
   * Also finds the {@link Stats} of a field with numeric or sorted numeric doc values, as longs, in
   * each zone, for {@link #search}. A search may have them for several fields. It throws {@link
   * IllegalStateException} if the field is indexed without such doc values.
   */
  public ZoneSearch withStats(String valueField) {
    return withStats(valueField, value -> (double) value);
  }

  /**
   * Does the same for doc values that stand for other numbers.
   *
   * @param decoder turns a doc value into its number, as {@link NumericUtils#sortableLongToDouble}
   *     does for a {@code DoubleField}; threads must be able to share it
   */
  public ZoneSearch withStats(String valueField, LongToDoubleFunction decoder) {
    return with(recorders.with(new StatsRecorder(valueField, decoder)));
  }

  /**
   * Also counts the documents of each term of a field with sorted or sorted set doc values, in each
   * zone. It throws {@link IllegalStateException} if the field is indexed without such doc values.
   */
  public ZoneSearch withTerms(String keywordField) {
    return with(recorders.withTerms(keywordField));
  }

  /**
   * Also finds the mean of each zone's points.
   *
   * @throws IllegalStateException if the zones are on a plane
   */
  public ZoneSearch withCentroids() {
    return onGlobe(new CentroidRecorder());
  }

  /**
   * Also finds the smallest box around each zone's points.
   *
   * @throws IllegalStateException if the zones are on a plane
   */
  public ZoneSearch withBounds() {
    return onGlobe(new BoundsRecorder());
  }

  private ZoneSearch onGlobe(Recorder ofPoints) {
    if (zones.type != KeyType.LAT_LON) {
      throw new IllegalStateException(
          "centroids and bounds need Zones.latLon, but these zones are on a plane");
    }
    return with(recorders.with(ofPoints));
  }

  private ZoneSearch with(Recorders wanted) {
    return new ZoneSearch(field, zones, filter, wanted, planner);
  }

  /** Returns a search with another planner than the default one. */
  ZoneSearch plannedBy(Planner other) {
    return new ZoneSearch(field, zones, filter, recorders, other);
  }

  /** Returns the number of documents in each zone, and what else was asked for. */
  public ZoneTotals search(IndexSearcher searcher) throws IOException {
    return new ZoneTotals(prepare(searcher, recorders.of(searcher)).searchAllCells());
  }

  /** Returns the number of documents in each zone. */
  public int[] count(IndexSearcher searcher) throws IOException {
    return prepare(searcher, List.of()).searchAllCells().counts();
  }

  /** Counts in only some of the searcher's segments, on the calling thread. */
  public int[] count(IndexSearcher searcher, List<LeafReaderContext> segments) throws IOException {
    CellSearch search = prepare(searcher, List.of());
    CellTable table =
        search.newTable(CellTable.Numbering.DIRECT, Integer.MAX_VALUE, Budget.NO_BREAKER);
    search.search(segments, table, Budget.NO_BREAKER);
    return table.counts();
  }

  /**
   * Passes on each pair of a zone and a document in it, in no order, and keeps none. The consumer
   * may be called from the executor's threads, but from one at a time, and never after it throws.
   */
  public void forEachPair(IndexSearcher searcher, PairConsumer consumer) throws IOException {
    Objects.requireNonNull(consumer, "consumer must not be null");
    prepare(searcher, List.of(new PairRecorder(consumer::accept))).searchAllCells();
  }

  private CellSearch prepare(IndexSearcher searcher, List<Recorder> wanted) throws IOException {
    return CellSearch.of(
        searcher,
        planner != null ? planner : Planner.of(true),
        field,
        zones.type,
        zones.index,
        filter,
        wanted);
  }
}
