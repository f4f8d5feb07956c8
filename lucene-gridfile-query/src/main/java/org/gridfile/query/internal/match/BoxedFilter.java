// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;
import org.gridfile.core.internal.Box;
import org.gridfile.query.internal.area.BoxArea;
import org.gridfile.query.internal.segment.Clauses;

/**
 * A filter split into the boxes that a field's point must be in, and the rest. The two together
 * match what the filter does only among documents with exactly one point.
 *
 * @param boxes boxes that do not overlap
 * @param rest null if nothing else is required
 */
public record BoxedFilter(List<Box> boxes, Query rest) {
  /** Splits a filter, or returns null if it has nothing to take out. */
  public static BoxedFilter split(Query filter, String field) {
    Splitter splitter = new Splitter(field);
    splitter.require(filter);
    if (!splitter.tookOut) {
      return null;
    }
    BooleanQuery rest = splitter.rest.build();
    if (rest.clauses().isEmpty()) {
      return new BoxedFilter(splitter.boxes, null);
    }
    if (!splitter.restIsPositive) {
      rest = splitter.rest.add(everything(), Occur.FILTER).build();
    }
    return new BoxedFilter(splitter.boxes, rest);
  }

  @SuppressWarnings("deprecation") // Lucene 9 has no shared instance
  private static Query everything() {
    return new MatchAllDocsQuery();
  }

  private static final class Splitter {
    private final String field;
    private final BooleanQuery.Builder rest = new BooleanQuery.Builder();
    private List<Box> boxes = List.of(Box.ALL);
    private boolean tookOut;
    private boolean restIsPositive;

    Splitter(String field) {
      this.field = field;
    }

    void require(Query query) {
      if (boxOf(query) instanceof GridBoxQuery box && isOnField(box)) {
        narrow(box);
      } else if (query instanceof FieldExistsQuery exists && exists.getField().equals(field)) {
        tookOut = true;
      } else if (query instanceof ConstantScoreQuery constant) {
        require(constant.getQuery());
      } else if (query instanceof BoostQuery boost) {
        require(boost.getQuery());
      } else if (query instanceof BooleanQuery bool && isConjunction(bool)) {
        for (BooleanClause clause : bool) {
          if (clause.isRequired()) {
            require(Clauses.query(clause));
          } else if (clause.isProhibited()) {
            rest.add(clause);
          }
        }
      } else {
        rest.add(query, Occur.FILTER);
        restIsPositive = true;
      }
    }

    /**
     * Returns a GridBoxQuery if the query is one box in any of its forms, and else another query.
     */
    private static Query boxOf(Query query) {
      if (query instanceof IndexOrDocValuesQuery pair) {
        return boxOf(pair.getIndexQuery());
      }
      if (query instanceof PairedQuery pair) {
        return pair.grid;
      }
      if (query instanceof PointRootQuery root) {
        return root.grid;
      }
      boolean mayBeBox = query instanceof PointRangeQuery || query instanceof ConstantScoreQuery;
      return mayBeBox ? Rewriter.rewrite(query) : query;
    }

    private boolean isOnField(GridBoxQuery box) {
      return box.field.equals(field) && box.type.bytesPerDim() == Integer.BYTES;
    }

    /** Beside a required clause, optional ones only score. */
    private static boolean isConjunction(BooleanQuery query) {
      return query.getMinimumNumberShouldMatch() == 0
          && query.clauses().stream().anyMatch(BooleanClause::isRequired);
    }

    private void narrow(GridBoxQuery query) {
      List<Box> both = new ArrayList<>();
      for (Box box : boxes) {
        for (BoxArea area : query.areas()) {
          Box shared = box.intersection(area.bounds());
          if (!shared.isEmpty()) {
            both.add(shared);
          }
        }
      }
      boxes = both;
      tookOut = true;
    }
  }
}
