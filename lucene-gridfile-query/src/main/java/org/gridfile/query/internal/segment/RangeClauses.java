// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSortSortedNumericDocValuesRangeQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PointRangeQuery;
import org.apache.lucene.search.Query;

/**
 * The ranges that a filter of several clauses requires. A time range holds all of most segments.
 * Without it the other clauses run faster there, and are the same from one request to the next.
 */
record RangeClauses(List<BooleanClause> clauses, List<PointRangeQuery> ranges) {
  /** Returns null unless a rewritten query has some. The list has null for each other clause. */
  static RangeClauses of(Query query) {
    if (!(query instanceof BooleanQuery bool)) {
      return null;
    }
    List<PointRangeQuery> ranges = new ArrayList<>();
    for (BooleanClause clause : bool) {
      ranges.add(clause.isRequired() ? rangeOf(Clauses.query(clause)) : null);
    }
    // Optional clauses would become required, were they left alone.
    boolean hasOptional =
        bool.clauses().stream().anyMatch(clause -> !clause.isRequired() && !clause.isProhibited());
    return hasOptional || ranges.stream().allMatch(Objects::isNull)
        ? null
        : new RangeClauses(bool.clauses(), ranges);
  }

  private static PointRangeQuery rangeOf(Query query) {
    if (query instanceof ConstantScoreQuery constant) {
      return rangeOf(constant.getQuery());
    } else if (query instanceof IndexOrDocValuesQuery pair) {
      return rangeOf(pair.getIndexQuery());
    } else if (query instanceof IndexSortSortedNumericDocValuesRangeQuery sorted) {
      return rangeOf(sorted.getFallbackQuery());
    }
    return query instanceof PointRangeQuery range && range.getNumDims() == 1 ? range : null;
  }

  /** Returns the clauses that are ranges and match every document of a segment. */
  BitSet holding(LeafReader segment) throws IOException {
    BitSet holding = new BitSet();
    for (int i = 0; i < ranges.size(); i++) {
      PointRangeQuery range = ranges.get(i);
      PointValues values = range == null ? null : segment.getPointValues(range.getField());
      holding.set(
          i,
          values != null
              && values.getDocCount() == segment.maxDoc()
              && values.getNumIndexDimensions() == 1
              && values.getBytesPerDimension() == range.getBytesPerDim()
              && Arrays.compareUnsigned(range.getLowerPoint(), values.getMinPackedValue()) <= 0
              && Arrays.compareUnsigned(values.getMaxPackedValue(), range.getUpperPoint()) <= 0);
    }
    return holding;
  }

  /** Returns the filter with some of its clauses matching all. */
  @SuppressWarnings("deprecation") // Lucene 9 has no shared instance
  Query without(BitSet dropped) {
    BooleanQuery.Builder rest = new BooleanQuery.Builder();
    IntStream.range(0, clauses.size())
        .filter(i -> !dropped.get(i))
        .forEach(i -> rest.add(clauses.get(i)));
    // Exclusions alone would match nothing.
    boolean hasRequired =
        IntStream.range(0, clauses.size())
            .anyMatch(i -> !dropped.get(i) && clauses.get(i).isRequired());
    return (hasRequired ? rest : rest.add(new MatchAllDocsQuery(), Occur.FILTER)).build();
  }
}
