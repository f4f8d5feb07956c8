// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.lucene.util.RamUsageEstimator;
import org.gridfile.query.internal.area.Area;
import org.gridfile.query.internal.area.KeyType;

/** Matches, with a constant score, the documents that have a point in some areas. */
public abstract class GridQuery extends Query implements Accountable {
  final String field;
  final KeyType type;

  GridQuery(String field, KeyType type) {
    this.field = KeyType.checkField(field);
    this.type = type;
  }

  /** Returns the areas to search. They are disjoint, so their counts add up. */
  abstract List<? extends Area> areas();

  /** Returns whether all of a document's points must lie in the areas, and not just one. */
  boolean needsEveryPoint() {
    return false;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new GridWeight(this, this, scoreMode, boost);
  }

  @Override
  public final void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  /**
   * Returns an upper bound on the heap that the query holds. It never changes, since a query cache
   * subtracts it again on eviction.
   */
  @Override
  public long ramBytesUsed() {
    return RamUsageEstimator.QUERY_DEFAULT_RAM_BYTES_USED;
  }

  final boolean isOnSameField(GridQuery other) {
    return field.equals(other.field) && type == other.type;
  }

  /** Combines a hash of the query's shape with its class, field and type. */
  final int hashWith(int hash) {
    return 31 * (31 * (31 * classHash() + field.hashCode()) + type.name().hashCode()) + hash;
  }

  /** Formats the query, given the text of its shape. */
  final String describe(String defaultField, String text) {
    String prefix = field.equals(defaultField) ? "" : field + ":";
    return getClass().getSimpleName() + "(" + prefix + text + ")";
  }
}
