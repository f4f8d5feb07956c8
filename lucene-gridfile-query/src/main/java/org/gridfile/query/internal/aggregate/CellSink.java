// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.util.ArrayUtil;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cache.Memo;
import org.gridfile.query.internal.cache.Summary;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.table.Batch;
import org.gridfile.query.internal.table.CellTable;
import org.gridfile.query.internal.table.Columns;
import org.gridfile.query.internal.table.Recorder;

/**
 * Takes what a cutter finds to a table's recorders, and decodes only what they need. It serves
 * segments of one kind: those whose documents each have at most one point, or the others.
 */
public final class CellSink {

  private record Target(Recorder recorder, int column) {}

  final CellTable table;

  /**
   * Null unless documents must be sorted, to drop repeats or for a recorder that needs one pass.
   */
  final DistinctDocs distinct;

  private final List<Target> ofKeys = new ArrayList<>();
  private final List<Target> ofDocs = new ArrayList<>();

  /** Null if no recorder reads doc values. */
  final ValueFeed values;

  private final boolean needsDocs;
  private final boolean sumsOnly;

  /** The selected points of a bucket, in the bucket's arrays. */
  private final Batch all = new Batch();

  /** Some of those, copied. */
  private final Batch some = new Batch();

  private long[] memoCells = new long[0];
  private Runnable cancellation = () -> {};
  private boolean isInOrder;

  CellSink(
      CellTable table,
      boolean singleValued,
      boolean oneCell,
      boolean sorts,
      List<LeafReaderContext> leaves,
      Budget budget) {
    this.table = table;
    List<Recorder> recorders = table.columns.recorders();
    for (int i = 0; i < recorders.size(); i++) {
      Needs needs = recorders.get(i).needs(singleValued);
      if (needs != Needs.VALUES) {
        (needs == Needs.KEYS ? ofKeys : ofDocs)
            .add(new Target(recorders.get(i), table.columns.start(i)));
      }
    }
    values =
        ofKeys.size() + ofDocs.size() < recorders.size()
            ? new ValueFeed(leaves, table, singleValued, singleValued && oneCell && !sorts, budget)
            : null;
    distinct = sorts ? new DistinctDocs(budget, this::recordDistinct) : null;
    needsDocs = !singleValued || ofKeys.size() < recorders.size();
    sumsOnly = !needsDocs && recorders.stream().noneMatch(Recorder::readsBounds);
  }

  /**
   * Says where the next points come from.
   *
   * @param sign 1 to add them, or -1 to take them away
   * @param inOrder whether the doc IDs of each bucket ascend, and follow those of the one before
   */
  void start(int docBase, int sign, boolean inOrder, Runnable cancellation) {
    all.docBase = docBase;
    all.sign = sign;
    some.docBase = docBase;
    some.sign = sign;
    isInOrder = inOrder && distinct == null;
    this.cancellation = cancellation;
  }

  /** Throws if the search was cancelled. It is for a cutter that spends long on one bucket. */
  public void checkCancelled() {
    cancellation.run();
  }

  /** Returns whether {@link #addCount} may be used. */
  public boolean countsOnly() {
    return !needsDocs && ofKeys.isEmpty();
  }

  /** Returns whether {@link #addSums} may be used. */
  public boolean sumsOnly() {
    return sumsOnly && all.sign > 0;
  }

  /** Adds some points to a cell by the sums of their keys, if the sink {@link #sumsOnly}. */
  public void addSums(long cell, long points, long sumX, long sumY) {
    add(cell, new Summary(points, sumX, sumY, 0, 0, 0, 0));
  }

  /**
   * Deselects the points of a bucket that an earlier pass has dealt with, and returns whether any
   * remain.
   */
  boolean retainPending(Bucket bucket) throws IOException {
    return distinct == null || distinct.retainPending(bucket) > 0;
  }

  boolean needsDocs() {
    return needsDocs;
  }

  boolean needsKeys() {
    return !ofKeys.isEmpty();
  }

  /** Returns whether the points within a box may be added as a summary. */
  boolean takesSummary(Box points) {
    return !needsDocs && takesKeys(points);
  }

  /** Returns whether a summary can stand in for the keys of the points within a box. */
  boolean takesKeys(Box points) {
    boolean takes = distinct == null && all.sign > 0;
    for (int i = 0; i < ofKeys.size(); i++) {
      takes &= ofKeys.get(i).recorder.takesSummary(points);
    }
    return takes;
  }

  /** Adds a number of points to a cell, if the sink {@link #countsOnly}. */
  public void addCount(long cell, long points) {
    if (points > 0) {
      table.rows.add(table.row(cell), Columns.DOCS, all.sign * points);
    }
  }

  void add(long cell, Summary points) {
    if (points.count() > 0) {
      int row = table.row(cell);
      table.rows.add(row, Columns.DOCS, all.sign * points.count());
      for (int i = 0; i < ofKeys.size(); i++) {
        ofKeys.get(i).recorder.record(points, table.rows, row, ofKeys.get(i).column);
      }
    }
  }

  /**
   * Records the documents of points that a summary has counted. If a timeout comes in between, the
   * count and the centroid still agree.
   */
  void addDocs(long cell, Bucket bucket) throws IOException {
    load(bucket, false);
    Arrays.fill(all.rows, 0, all.size, table.row(cell));
    recordCounted(all, false);
  }

  void add(Memo memo, CellLayout.Lasting layout) {
    long[] keys = memo.columns()[memo.columns().length - 1];
    memoCells = ArrayUtil.growNoCopy(memoCells, keys.length);
    layout.cellsOf(keys, memoCells);
    table.merge(memo.columns(), memoCells);
  }

  /** Adds all selected points of a bucket to a cell. */
  public void addAll(long cell, Bucket bucket) throws IOException {
    if (countsOnly()) {
      addCount(cell, bucket.count());
    } else if (takesSummary(bucket.bounds())) {
      add(cell, Summary.of(bucket));
    } else {
      load(bucket, needsKeys());
      Arrays.fill(all.rows, 0, all.size, table.row(cell));
      record(all, isInOrder);
    }
  }

  /**
   * Decodes a bucket's selected points for a cutter, which may then call {@link #addEach} or {@link
   * #addSome}.
   */
  public void decode(Bucket bucket) throws IOException {
    load(bucket, true);
  }

  private void load(Bucket bucket, boolean withKeys) throws IOException {
    all.size = bucket.count();
    all.rows = ArrayUtil.growNoCopy(all.rows, all.size);
    if (withKeys) {
      bucket.decodePoints();
      all.xs = bucket.xs();
      all.ys = bucket.ys();
    }
    all.docs = needsDocs ? bucket.docs() : null;
  }

  /** Adds each decoded point to the cell at its index. */
  public void addEach(long[] cells) throws IOException {
    table.rows(cells, all.size, all.rows);
    record(all, isInOrder);
  }

  /** Adds to a cell the decoded points whose indexes are in a range of an array. */
  public void addSome(long cell, int[] points, int from, int to) throws IOException {
    if (countsOnly() || from == to) {
      addCount(cell, to - from);
      return;
    }
    some.size = to - from;
    some.rows = ArrayUtil.growNoCopy(some.rows, some.size);
    Arrays.fill(some.rows, 0, some.size, table.row(cell));
    if (needsDocs) {
      some.docs = ArrayUtil.growNoCopy(some.docs, some.size);
      for (int i = from; i < to; i++) {
        some.docs[i - from] = all.docs[points[i]];
      }
    }
    if (needsKeys()) {
      some.xs = ArrayUtil.growNoCopy(some.xs, some.size);
      some.ys = ArrayUtil.growNoCopy(some.ys, some.size);
      for (int i = from; i < to; i++) {
        some.xs[i - from] = all.xs[points[i]];
        some.ys[i - from] = all.ys[points[i]];
      }
    }
    record(some, false);
  }

  private void record(Batch points, boolean inOrder) throws IOException {
    if (distinct == null) {
      record(points, ofKeys);
      recordDocs(points, inOrder);
      return;
    }
    if (distinct.isFirstPass()) {
      record(points, ofKeys);
      addRepeats(points, 1);
    }
    distinct.add(points);
  }

  private void recordDistinct(Batch docs) throws IOException {
    addRepeats(docs, -1);
    recordDocs(docs, false);
  }

  private void addRepeats(Batch batch, int each) {
    if (table.columns.repeats()) {
      table.rows.add(batch, Columns.REPEATS, each);
    }
  }

  private void recordDocs(Batch docs, boolean inOrder) throws IOException {
    table.rows.add(docs, Columns.DOCS, docs.sign);
    recordCounted(docs, inOrder);
  }

  private void recordCounted(Batch docs, boolean inOrder) throws IOException {
    record(docs, ofDocs);
    if (values != null && inOrder) {
      values.addInOrder(docs);
    } else if (values != null) {
      values.add(docs);
    }
  }

  private void record(Batch batch, List<Target> targets) throws IOException {
    for (int i = 0; i < targets.size(); i++) {
      targets.get(i).recorder.record(batch, table.rows, targets.get(i).column);
    }
  }

  /** Records the documents that still wait. */
  void flush() throws IOException {
    if (values != null) {
      values.flush();
    }
  }
}
