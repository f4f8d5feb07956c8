// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.aggregate;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeout;
import org.apache.lucene.util.Bits;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.cache.Budget;
import org.gridfile.query.internal.cost.CostModel;
import org.gridfile.query.internal.cost.Demand;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.plan.Plan;
import org.gridfile.query.internal.plan.Planner;
import org.gridfile.query.internal.plan.Workers;
import org.gridfile.query.internal.segment.AcceptedDocs;
import org.gridfile.query.internal.segment.DocValuesScan;
import org.gridfile.query.internal.segment.LeafPoints;
import org.gridfile.query.internal.segment.Walk;
import org.gridfile.query.internal.table.CellTable;

/**
 * Reads segments into a table, each by the plan that the planner chooses. It is the one place that
 * knows of plans, deletions and documents with several points: cutters and recorders see only
 * points and cells. It is for one thread.
 */
public final class CellExecutor implements AutoCloseable {
  /** A segment whose plan is chosen. */
  private record Planned(int docBase, Walk walk, AcceptedDocs kept) {}

  private final CellSearch search;
  private final CellTable table;
  private final boolean onePass;

  /** For buffers, which last as long as this does. */
  private final Budget buffers;

  /** For the bit sets of the segments that are being read. */
  private final Budget bitSets;

  private final List<Planned> toWalk = new ArrayList<>();
  private final List<Planned> toSubtract = new ArrayList<>();

  /** For segments whose documents each have at most one point. */
  private Pipeline single;

  // The same, and for the other segments, with a step that sorts the documents and drops repeats.
  private Pipeline singleSorted;
  private Pipeline several;

  private boolean hasReadDocuments;
  private boolean hasWalked;
  private boolean owesSubtraction;

  public CellExecutor(CellSearch search, CellTable table, LongConsumer breaker) {
    this.search = search;
    this.table = table;
    onePass = table.columns.needsOnePass();
    buffers = search.planner().budget(breaker);
    bitSets = buffers.another();
  }

  /** The way from the points of one kind of segment to the table. */
  private final class Pipeline {
    final CellLayout layout;
    final CellSink sink;
    final List<? extends Cutter> pieces;
    final ValueBatches values;

    Pipeline(boolean singleValued, boolean sorts) {
      layout = scope(singleValued).layout();
      sink =
          new CellSink(
              table,
              singleValued,
              layout.isGrid(),
              sorts,
              search.searcher().getLeafContexts(),
              buffers);
      Cutter cutter = layout.cutter(sink);
      pieces = cutter.pieces();
      values = new ValueBatches(cutter, sink, layout.batchSize(), buffers);
    }

    void walk(Planned segment, Cutter piece) throws IOException {
      try (Walk walk = segment.walk) {
        LeafPoints points = walk.points();
        sink.start(segment.docBase, 1, false, points::checkCancelled);
        CellLayout.Lasting memos =
            layout instanceof CellLayout.Lasting lasting && walk.keepsMemos(topic(lasting))
                ? lasting
                : null;
        walk.run(new CutVisitor(piece, sink, memos, Long.MAX_VALUE));
      }
    }

    void flush() throws IOException {
      values.flush();
      sink.flush();
    }
  }

  private CellSearch.Scope scope(boolean singleValued) {
    return singleValued ? search.singleValued() : search.general();
  }

  /** {@code walked} estimates the points that a walk will come to. By document it is not read. */
  private Pipeline pipeline(LeafReaderContext leaf, LeafPoints points, Plan plan, double walked)
      throws IOException {
    if (!points.isSingleValued()) {
      several = several != null ? several : new Pipeline(false, true);
      return several;
    }
    single = single != null ? single : new Pipeline(true, false);
    if (!onePass || comesInOnePass(leaf, plan, walked)) {
      return single;
    }
    singleSorted = singleSorted != null ? singleSorted : new Pipeline(true, true);
    return singleSorted;
  }

  /** Returns whether the recorders will get a segment's documents in order without a sort. */
  private boolean comesInOnePass(LeafReaderContext leaf, Plan plan, double walked)
      throws IOException {
    return single.layout.keepsOrder()
        && (plan == Plan.BY_DOCUMENT
            || (walked > CostModel.maxSortedDocs(leaf.reader().maxDoc())
                && single.sink.values.tryToPlace(leaf.docBase)));
  }

  /** Returns a segment's points, or null if none is in a cell. */
  private LeafPoints pointsOf(LeafReaderContext leaf, QueryTimeout timeout) throws IOException {
    LeafPoints points = LeafPoints.of(leaf.reader(), search.field(), search.type(), timeout);
    Box cells = points == null ? Box.EMPTY : scope(points.isSingleValued()).layout().bounds();
    return !cells.isEmpty() && cells.intersects(points.bounds()) ? points : null;
  }

  public CellSearch search() {
    return search;
  }

  /** Reads one segment. */
  public void search(LeafReaderContext leaf) throws IOException {
    search(new ArrayDeque<>(List.of(leaf))::poll, search.searcher().getTimeout());
  }

  /** Returns whether it has read the doc values of all accepted documents in some segment. */
  public boolean hasReadDocuments() {
    return hasReadDocuments;
  }

  /** Returns whether a search was cut short while the table held points that are not accepted. */
  public boolean owesSubtraction() {
    return owesSubtraction;
  }

  /** Returns whether it has walked the directory of some segment. */
  public boolean hasWalked() {
    return hasWalked;
  }

  /** Reads the segments that a supplier gives, until it gives null. The timeout may be null. */
  void search(Supplier<LeafReaderContext> segments, QueryTimeout timeout) throws IOException {
    int share = search.searcher().getIndexReader().maxDoc() / Workers.count(search.searcher());
    int waitingDocs = 0;
    for (LeafReaderContext leaf = segments.get(); leaf != null; leaf = segments.get()) {
      LeafPoints points = pointsOf(leaf, timeout);
      if (points != null) {
        read(leaf, points);
      }
      // With several pieces, segments wait to be walked together, up to this worker's fair share.
      waitingDocs += leaf.reader().maxDoc();
      if (toWalk.isEmpty() || single.pieces.size() == 1 || waitingDocs >= share) {
        walkWaiting();
        waitingDocs = 0;
      }
    }
    walkWaiting();
    flush();
    owesSubtraction = false;
  }

  private void read(LeafReaderContext leaf, LeafPoints points) throws IOException {
    Demand demand = demand(points);
    Planner.Choice choice =
        search
            .planner()
            .plan(leaf, points, scope(points.isSingleValued()).filter(), demand, bitSets);
    if (choice == null) {
      return;
    }
    hasReadDocuments |= choice.plan() == Plan.BY_DOCUMENT;
    hasWalked |= choice.plan() != Plan.BY_DOCUMENT;
    Pipeline pipeline = pipeline(leaf, points, choice.plan(), demand.points());
    Planned segment = new Planned(leaf.docBase, choice.walk(), choice.docs());
    if (choice.plan() == Plan.BY_DOCUMENT) {
      segment.walk.run(pipeline.values.of(leaf.docBase, 1, points::checkCancelled));
    } else if (pipeline.sink.distinct == null) {
      toWalk.add(segment);
    } else {
      Bits repeated =
          onePass
              ? null
              : SeveralPoints.find(points, pipeline.layout.bounds(), demand.points(), bitSets);
      pipeline.sink.distinct.run(
          leaf.docBase,
          points.maxDoc(),
          repeated,
          () -> {
            for (Cutter piece : pipeline.pieces) {
              pipeline.walk(segment, piece);
            }
          });
    }
    if (choice.plan() == Plan.BY_DIFFERENCE) {
      toSubtract.add(segment);
      owesSubtraction = true;
    }
  }

  /** A piece fits the processor's cache, so it goes through all segments before the next does. */
  private void walkWaiting() throws IOException {
    for (int i = 0; !toWalk.isEmpty() && i < single.pieces.size(); i++) {
      for (Planned segment : toWalk) {
        single.walk(segment, single.pieces.get(i));
      }
    }
    toWalk.clear();
    for (Planned segment : toSubtract) {
      segment.kept.scanRejected(
          single.values.of(segment.docBase, -1, segment.walk.points()::checkCancelled));
    }
    toSubtract.clear();
    bitSets.close();
  }

  private Demand demand(LeafPoints points) throws IOException {
    boolean singleValued = points.isSingleValued();
    CellLayout layout = scope(singleValued).layout();
    Demand.Work work =
        !layout.isGrid()
            ? Demand.Work.SHAPES
            : table.isDirect() ? Demand.Work.SMALL_GRID : Demand.Work.LARGE_GRID;
    double inside = layout.estimate(points);
    Needs needs = table.columns.needs(singleValued);
    boolean fromPointsAlone = singleValued && needs.compareTo(Needs.KEYS) <= 0;
    // A hashed cell that is emptied again would still count towards the limit.
    boolean subtracts =
        fromPointsAlone
            && table.columns.subtracts()
            && (table.isDirect() || layout.cells() <= table.maxCells);
    Object topic =
        fromPointsAlone
                && layout instanceof CellLayout.Lasting lasting
                && CostModel.isMemoWorthKeeping((double) layout.cells(), inside)
            ? topic(lasting)
            : null;
    return new Demand(
        work,
        inside,
        Double.POSITIVE_INFINITY,
        layout.cells(),
        needs,
        subtracts,
        topic,
        layout.bounds().contains(points.bounds()));
  }

  private Object topic(CellLayout.Lasting layout) {
    Object cells = layout.identity();
    return cells == null ? null : new CutVisitor.Topic(cells, table.columns);
  }

  /**
   * Starts on a segment whose accepted documents the caller finds. Returns what takes them, or null
   * if none can be in a cell. The caller checks its own timeout.
   */
  public DocValuesScan.Collector collect(LeafReaderContext leaf) throws IOException {
    LeafPoints points = pointsOf(leaf, null);
    return points == null
        ? null
        : new DocValuesScan.Collector(
            points,
            pipeline(leaf, points, Plan.BY_DOCUMENT, 0).values.of(leaf.docBase, 1, () -> {}));
  }

  /** Records what still waits in buffers. */
  public void flush() throws IOException {
    for (Pipeline pipeline : Arrays.asList(single, singleSorted, several)) {
      if (pipeline != null) {
        pipeline.flush();
      }
    }
  }

  @Override
  public void close() {
    bitSets.close();
    buffers.close();
  }
}
