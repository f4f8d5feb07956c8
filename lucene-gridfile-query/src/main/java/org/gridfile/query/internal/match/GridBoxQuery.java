// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.area.KeyType;

/** A range, partial-match or exact-match query: one box, or two across the dateline. */
public final class GridBoxQuery extends PointBoxesQuery {
  private final List<BoxArea> boxes;

  public GridBoxQuery(String field, KeyType type, Box box) {
    this(field, type, List.of(box));
  }

  /** The boxes must be disjoint. Empty ones are dropped. */
  public GridBoxQuery(String field, KeyType type, List<Box> boxes) {
    super(field, type);
    this.boxes = new ArrayList<>(boxes.size());
    for (Box box : boxes) {
      if (!box.isEmpty()) {
        this.boxes.add(new BoxArea(box));
      }
    }
  }

  /** Fixes one dimension, 0 or 1, and leaves the other free. */
  public static GridBoxQuery partialMatch(String field, KeyType type, int dimension, long key) {
    long max = type.bytesPerDim() == Integer.BYTES ? Integer.MAX_VALUE : Long.MAX_VALUE;
    Box line =
        KeyType.isFirst(dimension) ? new Box(key, key, ~max, max) : new Box(~max, max, key, key);
    return new GridBoxQuery(field, type, line);
  }

  /** Returns one query for two single boxes, or null if they overlap or their fields differ. */
  GridBoxQuery disjointUnion(GridBoxQuery other) {
    if (!isOnSameField(other) || boxes.size() != 1 || other.boxes.size() != 1) {
      return null;
    }
    Box first = boxes.get(0).bounds();
    Box second = other.boxes.get(0).bounds();
    return first.intersects(second) ? null : new GridBoxQuery(field, type, List.of(first, second));
  }

  @Override
  List<BoxArea> areas() {
    return boxes;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    return Objects.requireNonNullElse(ReaderFacts.simplify(searcher.getIndexReader(), this), this);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    // Lucene's box across the dateline is a ConstantScoreQuery, which uses the query cache even if
    // scores are needed. Do the same.
    return boxes.size() > 1 && scoreMode.needsScores() && searcher.getQueryCache() != null
        ? new ConstantScoreQuery(this).createWeight(searcher, scoreMode, boost)
        : super.createWeight(searcher, scoreMode, boost);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridBoxQuery that && isOnSameField(that) && boxes.equals(that.boxes);
  }

  @Override
  public int hashCode() {
    return hashWith(boxes.hashCode());
  }

  @Override
  public String toString(String defaultField) {
    StringJoiner text = new StringJoiner(" OR ").setEmptyValue("empty");
    for (BoxArea box : boxes) {
      text.add(range(box.bounds(), Axis.X) + "," + range(box.bounds(), Axis.Y));
    }
    return describe(defaultField, text.toString());
  }

  private String range(Box box, Axis axis) {
    return "[" + type.format(axis, box.min(axis)) + " TO " + type.format(axis, box.max(axis)) + "]";
  }
}
