// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.IndexSortSortedNumericDocValuesRangeQuery;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryCache;
import org.apache.lucene.search.QueryCachingPolicy;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/** The query that restricts a search, ready to run on each segment. Threads may share one. */
public final class SearchFilter {
  /** Accepts every live document. */
  public static final SearchFilter NONE = new SearchFilter(null, null, null, false, null);

  /** Identifies the filter in the cache; null for none. */
  final Query query;

  final Weight weight;
  final boolean opensCheaply;
  private final boolean hostAllowsCaching;
  private final Policy policy;
  private final IndexSearcher searcher;

  /** Null if it has none. */
  private final RangeClauses ranges;

  private final Map<BitSet, SearchFilter> withoutRanges = new ConcurrentHashMap<>();

  private SearchFilter(
      IndexSearcher searcher,
      Query query,
      Weight weight,
      boolean hostAllowsCaching,
      Policy policy) {
    this.searcher = searcher;
    ranges = RangeClauses.of(query);
    this.policy = policy;
    this.query = query;
    this.weight = weight;
    this.hostAllowsCaching = hostAllowsCaching;
    opensCheaply = query != null && opensCheaply(query);
  }

  /** The query may be null. */
  public static SearchFilter of(IndexSearcher searcher, Query query) throws IOException {
    Objects.requireNonNull(searcher, "searcher must not be null");
    Query rewritten = query == null ? null : searcher.rewrite(query);
    while (rewritten instanceof ConstantScoreQuery || rewritten instanceof BoostQuery) {
      rewritten =
          rewritten instanceof BoostQuery boost
              ? boost.getQuery()
              : ((ConstantScoreQuery) rewritten).getQuery();
    }
    if (rewritten == null || rewritten instanceof MatchAllDocsQuery) {
      return NONE;
    }
    QueryCache cache = searcher.getQueryCache();
    Policy policy = new Policy(searcher.getQueryCachingPolicy());
    Weight weight = uncachedWeight(searcher, rewritten, policy);
    Weight cached = cache == null ? weight : cache.doCache(weight, policy);
    // Hosts keep users apart with a query cache that returns the same weight if it must not be
    // shared.
    boolean allowed = cache == null || cached != weight;
    // Like the query cache, use the weight's query: a host's wrapper may have a faulty equals().
    Query key = weight.getQuery();
    // The query cache fills an entry in one go, which no timeout would interrupt.
    return new SearchFilter(
        searcher, key, searcher.getTimeout() == null ? cached : weight, allowed, policy);
  }

  /**
   * Creates a weight whose clauses, if it has any, are cached under a policy other than the
   * searcher's.
   */
  private static Weight uncachedWeight(IndexSearcher searcher, Query query, Policy policy)
      throws IOException {
    QueryCache cache = searcher.getQueryCache();
    if (cache == null
        || !(query instanceof BooleanQuery
            || query instanceof ConstantScoreQuery
            || query instanceof BoostQuery)) {
      return query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1);
    }
    // Only these three see it: a host's own queries may need the host's searcher.
    IndexSearcher ofClauses =
        new IndexSearcher(searcher.getTopReaderContext()) {
          @Override
          public Weight createWeight(Query clause, ScoreMode noScores, float boost)
              throws IOException {
            return cache.doCache(uncachedWeight(searcher, clause, policy), policy);
          }
        };
    return query.createWeight(ofClauses, ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  /** Returns a filter with the same hits in one segment, and no range that holds all of it. */
  SearchFilter in(LeafReader segment) throws IOException {
    BitSet holding = ranges == null ? null : ranges.holding(segment);
    if (holding == null || holding.isEmpty()) {
      return this;
    }
    SearchFilter rest = withoutRanges.get(holding);
    if (rest == null) {
      rest = of(searcher, ranges.without(holding));
      if (!policy.countsUse) {
        rest.countNoUse();
      }
      withoutRanges.put(holding, rest);
    }
    return rest;
  }

  /** Keeps this run of the query from counting as a use that brings it nearer to being cached. */
  public void countNoUse() {
    if (policy != null) {
      policy.countsUse = false;
    }
  }

  /** Returns whether Lucene could cache its hits in a segment. It cannot those of a script. */
  public boolean isRepeatable(LeafReaderContext context) {
    return weight == null || weight.isCacheable(context);
  }

  boolean isCacheable(LeafReaderContext context) {
    return hostAllowsCaching && weight.isCacheable(context);
  }

  /** Returns whether a scorer for a few documents is cheap; most do all their work when opened. */
  private static boolean opensCheaply(Query query) {
    boolean[] cheap = {true};
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            cheap[0] &= leaf instanceof MatchAllDocsQuery || leaf instanceof FieldExistsQuery;
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String field, Supplier<ByteRunAutomaton> automaton) {
            cheap[0] = false;
          }

          @Override
          public QueryVisitor getSubVisitor(Occur occur, Query parent) {
            if (parent instanceof IndexOrDocValuesQuery) {
              return QueryVisitor.EMPTY_VISITOR;
            }
            cheap[0] &=
                parent instanceof BooleanQuery
                    || parent instanceof BoostQuery
                    || parent instanceof ConstantScoreQuery
                    || parent instanceof DisjunctionMaxQuery
                    || parent instanceof IndexSortSortedNumericDocValuesRangeQuery
                    || parent instanceof PhraseQuery;
            return this;
          }
        });
    return cheap[0];
  }

  /** The searcher's policy for its query cache, which may be kept from hearing of a use. */
  private static final class Policy implements QueryCachingPolicy {
    private final QueryCachingPolicy in;
    private volatile boolean countsUse = true;

    Policy(QueryCachingPolicy in) {
      this.in = in;
    }

    @Override
    public void onUse(Query query) {
      if (countsUse) {
        in.onUse(query);
      }
    }

    @Override
    public boolean shouldCache(Query query) throws IOException {
      return in.shouldCache(query);
    }
  }
}
