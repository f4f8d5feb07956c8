// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.PointValues.Relation;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.read.PointCursor.BlockConsumer;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.segment.Node;
import org.gridfile.query.internal.segment.NodeList;
import org.gridfile.query.internal.segment.PointVisitor;
import org.gridfile.query.internal.segment.Walk;

/**
 * The directory's nodes that may match one area: the buckets and pages wholly inside it, and the
 * buckets that its boundary crosses. Only {@link #estimate} may be called before all crossed pages
 * are {@linkplain #openPages opened}.
 */
final class Candidates implements PointVisitor {
  private final Area area;
  private final Walk walk;
  private final NodeList inside = new NodeList();

  /** The crossed buckets that have not been scanned yet. */
  private NodeList crossing = new NodeList();

  private final NodeList pages = new NodeList();
  private int opened;
  private long insidePoints;
  private double crossingEstimate;
  private int firstDoc = Integer.MAX_VALUE;
  private BlockConsumer consumer;

  /** The crossed buckets in which an earlier window of doc IDs found matches, or null. */
  private NodeList scanned;

  /** The matches in each of those buckets. */
  private List<SavedScan> savedScans;

  private boolean savesScans;
  private Node current;

  Candidates(Walk walk, Area area) throws IOException {
    this.area = area;
    this.walk = walk;
    walk.run(this);
  }

  @Override
  public Box bounds() {
    return area.bounds();
  }

  @Override
  public PointVisitor visit(Node node) {
    Relation relation = area.relate(node.bounds());
    if (relation == Relation.CELL_OUTSIDE_QUERY) {
      return null;
    }
    if (relation == Relation.CELL_INSIDE_QUERY) {
      inside.add(node);
      insidePoints += node.size();
      firstDoc = Math.min(firstDoc, node.firstDoc());
    } else if (node.isLeaf()) {
      // On a BKD tree, candidates serve only the estimate, so the leaf is not read here.
      crossing.add(node);
      // As in Lucene, a BKD leaf counts as half its points: they are slow to test even if none
      // matches.
      crossingEstimate += node.isBucket() ? node.estimate(bounds()) : node.size() / 2.0;
      firstDoc = Math.min(firstDoc, node.firstDoc());
    } else {
      pages.add(node);
    }
    return null;
  }

  /** Opens the crossed pages, level by level: all, or only those that matter to an estimate. */
  void openPages(boolean all) throws IOException {
    while (opened < pages.size() && (all || !isEstimateClose())) {
      for (int levelEnd = pages.size(); opened < levelEnd; opened++) {
        pages.get(opened).open(this);
      }
    }
  }

  /** Returns whether the estimate is within a factor of three, whatever the unopened pages hold. */
  private boolean isEstimateClose() {
    if (insidePoints == 0) {
      return false;
    }
    long unopenedPoints = 0;
    for (int i = opened; i < pages.size(); i++) {
      unopenedPoints += pages.get(i).size();
    }
    double estimate = estimate();
    return estimate <= 3.0 * insidePoints && insidePoints + unopenedPoints <= 3 * estimate;
  }

  /** Estimates the matching points. */
  double estimate() {
    // A point or a line has no area, but usually matches something, so estimate at least 1.
    double points =
        (double) insidePoints + (crossing.size() == 0 ? 0 : Math.max(1, crossingEstimate));
    for (int i = opened; i < pages.size(); i++) {
      points += pages.get(i).estimate(bounds());
    }
    return points;
  }

  /** Returns a doc ID below which nothing matches. */
  int firstDoc() {
    return firstDoc;
  }

  /**
   * Passes each bucket with a match to a consumer, skipping those with no doc ID below {@code
   * docLimit}. A later call with a higher limit reuses the results of earlier scans.
   */
  void forEachMatch(int docLimit, BlockConsumer matches) throws IOException {
    walk.readDocs(inside, docLimit, matches);
    consumer = matches;
    savesScans = docLimit < walk.points().maxDoc();
    if (scanned != null) {
      walk.scan(scanned, docLimit, savedScans::get);
    } else if (savesScans) {
      scanned = new NodeList();
      savedScans = new ArrayList<>();
    }
    walk.scan(crossing, docLimit, this::visitorOf);
    if (savesScans) {
      NodeList later = new NodeList();
      for (int i = 0; i < crossing.size(); i++) {
        if (crossing.get(i).firstDoc() >= docLimit) {
          later.add(crossing.get(i));
        }
      }
      crossing = later;
    }
  }

  private PointVisitor visitorOf(int index) {
    current = crossing.get(index);
    return this;
  }

  @Override
  public boolean readsDocs() {
    // A thin area crosses many buckets but has hits in few, so do not prefetch their doc IDs.
    return crossing.size() <= 4 || crossingEstimate >= crossing.size();
  }

  @Override
  public void scan(Bucket bucket) throws IOException {
    if (area.scan(bucket) == 0) {
      return;
    }
    if (savesScans) {
      scanned.add(current);
      savedScans.add(new SavedScan(Arrays.copyOf(bucket.selectedIn(Box.ALL), bucket.words())));
    }
    consumer.accept(bucket);
  }

  /** Restores the points that an earlier scan selected in a bucket. */
  private final class SavedScan implements PointVisitor {
    private final long[] selected;

    SavedScan(long[] selected) {
      this.selected = selected;
    }

    @Override
    public Box bounds() {
      return Box.ALL;
    }

    @Override
    public PointVisitor visit(Node node) {
      return this;
    }

    @Override
    public void scan(Bucket bucket) throws IOException {
      bucket.select(selected);
      consumer.accept(bucket);
    }
  }
}
