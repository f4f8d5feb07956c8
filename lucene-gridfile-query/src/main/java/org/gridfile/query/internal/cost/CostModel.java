// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cost;

import org.apache.lucene.util.Version;
import org.gridfile.query.internal.cost.Demand.Needs;
import org.gridfile.query.internal.cost.Demand.Work;

/**
 * Estimates how long each way of meeting a demand takes in one segment. All figures are
 * nanoseconds, as measured on the benchmarks' index in use, where most reads miss the processor's
 * cache.
 */
public final class CostModel {
  /**
   * A segment, and the documents that a search accepts in it.
   *
   * @param docCount the documents with a point
   * @param hits an estimate of the filter's hits; without a filter, {@code maxDoc}
   */
  public record Source(
      boolean isGrid,
      boolean hasSums,
      long points,
      int docCount,
      int maxDoc,
      long hits,
      Test test) {}

  /** What a point's document must be tested for. */
  public enum Test {
    NOTHING,
    DELETION,
    /** A filter that does all its work when its scorer is opened. */
    FILTER,
    /** A filter whose scorer opens cheaply, and can seek to the documents of one bucket. */
    SEEKING_FILTER
  }

  private static final double START_WALK = 2000;

  // For a point: passing its bucket in the directory, and opening the bucket.
  private static final double PASS_GRID_POINT = 0.2;
  private static final double PASS_TREE_POINT = 1;
  private static final double OPEN_GRID_POINT = 1.2;
  private static final double OPEN_TREE_POINT = 15;

  // For a point: looking up its document in a bit set, sorting it by document, and writing it to
  // an array that is indexed by doc ID.
  private static final double TEST_POINT = 2;
  private static final double SORT_POINT = 60;
  private static final double PLACE_POINT = 2;

  private static final double MERGE_MEMO_CELL = 20;

  // For a doc value: reading it, and waiting for memory if the documents are far apart.
  private static final double READ_VALUE = 3.5;
  private static final double MISS_VALUE = 30;

  // For a filter: opening a scorer, seeking one document in it, and setting one hit's bit.
  private static final double OPEN_SCORER = 2500;
  private static final double SEEK_DOC = 100;
  private static final double SET_HIT = 1.5;

  /** Lucene 9 makes a call for each hit. That slows all plans alike, but not seeking. */
  private static final double SET_HIT_AGAINST_SEEKING = Version.LATEST.major == 9 ? 4 : SET_HIT;

  /** Among more shapes, nearly every deleted point has to fetch its own from memory. */
  private static final int MAX_SHAPES_TO_SUBTRACT = 4096;

  private final Source source;
  private final Demand demand;

  /** The share of the documents that the filter accepts. */
  private final double share;

  /** The points that a walk comes to, accepted or not. */
  public final double points;

  public CostModel(Source source, Demand demand) {
    this.source = source;
    this.demand = demand;
    share = Math.max(1.0, (double) source.hits) / source.maxDoc;
    points = Math.min(demand.points(), demand.enough() / share);
  }

  /** Returns the cost of reading the doc values of some documents. */
  public double byDocument(long docs) {
    double read = READ_VALUE + MISS_VALUE / (1 + 50.0 * (double) docs / source.maxDoc);
    // A grid drops the values outside its box before it looks for their cells.
    double inside = demand.points() / (double) source.points;
    double keys = demand.needs() == Needs.COUNT ? 0 : 1;
    double work =
        switch (demand.work()) {
          case DISTANCE -> 1;
          case SMALL_GRID -> (2 + keys) * inside;
          case LARGE_GRID -> (8 + keys) * inside;
          case SHAPES -> 40;
        };
    return (double) docs
        * (read + work + (sortsPoints() ? 5 : 0))
        * (double) source.points
        / source.docCount;
  }

  /** Returns the cost of a walk that tests each point's document, and perhaps makes masks. */
  public double byBucket() {
    // Stored sums are those of all points, so with any test each bucket is opened.
    boolean opensAll =
        demand.needs() == Needs.KEYS && !(source.hasSums && source.test == Test.NOTHING);
    double walk = walk(opensAll ? 1 : openedShare());
    return START_WALK
        + walk
        + switch (source.test) {
          case NOTHING -> 0;
          case DELETION -> points * TEST_POINT;
          case FILTER -> points * TEST_POINT + runFilter(source, SET_HIT);
          case SEEKING_FILTER ->
              points * TEST_POINT + Math.min(runFilter(source, SET_HIT), seek(points));
        };
  }

  /** Returns the cost of a walk whose masks are made. */
  public double byMask() {
    return START_WALK + walk(openedShare());
  }

  /** Returns the cost of a walk whose masks are made, and its memos too if it has a topic. */
  public double byMemo() {
    if (demand.topic() == null) {
      return byMask();
    }
    // The pages on the edge of the area are walked every time.
    double edges = demand.coversSegment() ? 0 : 0.3 * walk(openedShare());
    return START_WALK + edges + Math.min(points * share, (double) demand.cells()) * MERGE_MEMO_CELL;
  }

  /** Returns the cost of taking all points from memos, and then the rejected ones away. */
  public double byDifference(long rejectedDocs) {
    if (demand.work() == Work.SHAPES && demand.cells() > MAX_SHAPES_TO_SUBTRACT) {
      return Double.POSITIVE_INFINITY;
    }
    return byMemo()
        + byDocument(rejectedDocs)
        + source.maxDoc / 50.0
        + (hasFilter() ? runFilter(source, SET_HIT) : 0);
  }

  /**
   * Returns the time that a walk has wasted on so many points, once it should give up and read doc
   * values; or else 0. It gives up early, since one that has gone wrong mostly reads all points.
   */
  public double overrun(long opened) {
    double spent = (double) opened * (openPoint() + TEST_POINT);
    return (double) opened > 4 * points && spent > byDocument(source.hits) / 16 ? spent : 0;
  }

  private double walk(double openedShare) {
    double work =
        switch (demand.work()) {
          case DISTANCE -> 30;
          // A bucket that few lines cut is counted without decoding its points.
          case SMALL_GRID, LARGE_GRID ->
              demand.needs() == Needs.COUNT && openedShare() < 1 ? 0.5 : 4;
          case SHAPES -> 20;
        };
    double open = openPoint() + share * (work + sortPoint());
    return points * ((source.isGrid ? PASS_GRID_POINT : PASS_TREE_POINT) + openedShare * open);
  }

  /**
   * Returns the cost of putting a point in order of doc ID: by sorting, or for many points in a
   * grid of cells by writing each to an array that is indexed by doc ID.
   */
  private double sortPoint() {
    if (!sortsPoints()) {
      return 0;
    }
    boolean canPlace = demand.work() != Work.SHAPES && source.points == source.docCount;
    return canPlace
        ? Math.min(SORT_POINT, PLACE_POINT + source.maxDoc / (points * share))
        : SORT_POINT;
  }

  /**
   * Returns up to how many documents it is cheaper to sort than to scan an array of all doc IDs
   * for.
   */
  public static int maxSortedDocs(int maxDoc) {
    return maxDoc / 16;
  }

  private double openPoint() {
    return source.isGrid ? OPEN_GRID_POINT : OPEN_TREE_POINT;
  }

  /** Doc values must be read in order, and a document with several points must count once. */
  private boolean sortsPoints() {
    return demand.needs() == Needs.VALUES
        || (source.points > source.docCount && demand.work() != Work.DISTANCE);
  }

  /** Returns the share of the points whose buckets must be opened, and cannot be taken whole. */
  private double openedShare() {
    if (demand.work() == Work.DISTANCE || demand.work() == Work.SHAPES || sortsPoints()) {
      return 1;
    }
    // The share that lines cut grows with the root of the cells to a point. A tree's leaves are
    // larger than buckets, so more of them are cut.
    double cellsPerPoint = (double) demand.cells() / Math.max(1, demand.points());
    return Math.min(1, (source.isGrid ? 7 : 10.5) * Math.sqrt(cellsPerPoint));
  }

  /** Returns the most bytes that the walk adds to masks. */
  public long maskBytes() {
    return (long) (0.6 * points) + (hasFilter() ? source.maxDoc / Byte.SIZE : 0);
  }

  private boolean hasFilter() {
    return source.test == Test.FILTER || source.test == Test.SEEKING_FILTER;
  }

  /** Returns the cost of testing some documents by seeking to each in a new scorer. */
  public static double seek(double docs) {
    return OPEN_SCORER + docs * SEEK_DOC;
  }

  /** Returns the cost of collecting all accepted documents in a bit set, instead of seeking. */
  public static double collectAll(Source source) {
    return runFilter(source, SET_HIT_AGAINST_SEEKING);
  }

  private static double runFilter(Source source, double perHit) {
    return (double) source.hits * perHit + source.maxDoc / 100.0;
  }

  /** Returns after how many single tests a copy of the live documents would have paid. */
  public static long testsToCopyLiveDocs(int maxDoc) {
    return maxDoc / 32;
  }

  /** Returns the cost of comparing a segment's points with its doc values. */
  public static double compareDocValues(long points) {
    return 12.0 * (double) points;
  }

  /** Returns whether some points have so few cells that a memo of those cells pays. */
  public static boolean isMemoWorthKeeping(double cells, double points) {
    return points >= 1024 && cells <= points / 4;
  }

  /** Returns whether to find where a page ends before recording, given the cells that may fill. */
  public static boolean isWorthBounding(long cells, int pageSize) {
    return cells > Math.max(4096, 8L * pageSize);
  }

  /** Returns up to how many lines it is cheaper to cut a bucket along them than to decode it. */
  public static int maxCuts(boolean isPacked, int points) {
    return isPacked ? Math.min(20, 1 + points / 12) : 2;
  }

  /**
   * Returns the same where the points' sums are needed too, so that most must be decoded anyway.
   */
  public static int maxCutsToSum(boolean isPacked) {
    return isPacked ? 4 : 0;
  }

  /** Returns whether relating a box to a shape costs less than testing the box's points. */
  public static boolean isWorthRelating(double points) {
    return points >= 16;
  }
}
