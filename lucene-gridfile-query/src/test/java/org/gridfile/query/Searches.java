// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;

/** Search results as arrays of doc IDs. */
public final class Searches {
  private Searches() {}

  public static int[] docs(TopDocs top) {
    return Arrays.stream(top.scoreDocs).mapToInt(hit -> hit.doc).toArray();
  }

  /** The total is a field in Lucene 9, and a method in Lucene 10. */
  static long total(TopDocs top) {
    return Long.parseLong(top.totalHits.toString().replaceAll("\\D", ""));
  }

  public static Weight weight(IndexSearcher searcher, Query query, ScoreMode mode)
      throws IOException {
    return searcher.createWeight(searcher.rewrite(query), mode, 1);
  }

  /** Returns a query's cost in the first segment. */
  public static long cost(IndexSearcher searcher, Query query) throws IOException {
    ScorerSupplier supplier =
        weight(searcher, query, ScoreMode.COMPLETE_NO_SCORES)
            .scorerSupplier(searcher.getIndexReader().leaves().get(0));
    return supplier == null ? 0 : supplier.cost();
  }

  /** Returns a searcher with the finest slices, which it runs on the common pool. */
  public static IndexSearcher sliced(IndexReader reader) {
    IndexSearcher searcher =
        new IndexSearcher(reader, ForkJoinPool.commonPool()) {
          @Override
          protected LeafSlice[] slices(List<LeafReaderContext> leaves) {
            return LineSlices.finest(leaves);
          }
        };
    searcher.setQueryCache(null);
    return searcher;
  }

  /** Returns every hit in the order in which it was collected. */
  public static int[] collect(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(
        query,
        new CollectorManager<AllDocs, int[]>() {
          @Override
          public AllDocs newCollector() {
            return new AllDocs();
          }

          @Override
          public int[] reduce(Collection<AllDocs> collectors) {
            return collectors.stream().flatMapToInt(all -> all.docs.build()).toArray();
          }
        });
  }

  private static final class AllDocs extends SimpleCollector {
    private final IntStream.Builder docs = IntStream.builder();
    private int docBase;

    @Override
    protected void doSetNextReader(LeafReaderContext context) {
      docBase = context.docBase;
    }

    @Override
    public void collect(int doc) {
      docs.add(docBase + doc);
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }
}
