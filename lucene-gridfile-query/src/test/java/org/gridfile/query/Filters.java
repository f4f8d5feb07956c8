// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.util.List;
import java.util.function.IntPredicate;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Filters on a {@link TestIndex}, each beside the doc IDs that it accepts. */
public final class Filters {
  /** A query, or null for none. */
  public record Filter(Query query, IntPredicate accepts) {}

  public static final List<Filter> ALL =
      List.of(
          new Filter(null, doc -> true),
          new Filter(TestIndex.everything(), doc -> true),
          new Filter(TestIndex.multipleOf(2), doc -> doc % 2 == 0),
          new Filter(TestIndex.multipleOf(100), doc -> doc % 100 == 0),
          new Filter(TestIndex.multipleOf(1999), doc -> doc % 1999 == 0),
          new Filter(new TermQuery(new Term("tag", "absent")), doc -> false),
          new Filter(
              new PrefixQuery(new Term("tag", "1")), doc -> doc % 100 == 0 || doc % 1999 == 0),
          new Filter(
              new BooleanQuery.Builder()
                  .add(TestIndex.multipleOf(2), Occur.FILTER)
                  .add(TestIndex.multipleOf(7), Occur.MUST_NOT)
                  .build(),
              doc -> doc % 2 == 0 && doc % 7 != 0));

  private Filters() {}

  /** Cycles through the filters. */
  public static Filter get(int turn) {
    return ALL.get(turn % ALL.size());
  }
}
