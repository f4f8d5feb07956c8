// SPDX-License-Identifier: Apache-2.0
package org.gridfile.timing;

import java.io.IOException;
import java.util.Collection;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.CollectorManager;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;
import org.apache.lucene.search.TopDocs;

/** What a search found: a number of hits, and a hash of them that depends on their order. */
public record Answer(long hits, long hash) {
  public static long mix(long hash, long value) {
    return 31 * hash + value + 1;
  }

  /** Visits every hit. */
  public static Answer collect(IndexSearcher searcher, Query query) throws IOException {
    return searcher.search(
        query,
        new CollectorManager<Hasher, Answer>() {
          @Override
          public Hasher newCollector() {
            return new Hasher();
          }

          @Override
          public Answer reduce(Collection<Hasher> collectors) {
            // A searcher with no executor makes one collector.
            Hasher only = collectors.iterator().next();
            return new Answer(only.hits, only.hash);
          }
        });
  }

  public static Answer count(IndexSearcher searcher, Query query) throws IOException {
    return new Answer(searcher.count(query), 0);
  }

  public static Answer topTen(IndexSearcher searcher, Query query) throws IOException {
    return of(searcher.search(query, 10));
  }

  /** Leaves out the total, which is only a lower bound. */
  public static Answer of(TopDocs top) {
    long hash = 0;
    for (ScoreDoc hit : top.scoreDocs) {
      hash = mix(hash, hit.doc);
    }
    return new Answer(top.scoreDocs.length, hash);
  }

  private static final class Hasher extends SimpleCollector {
    private int docBase;
    private long hits;
    private long hash;

    @Override
    protected void doSetNextReader(LeafReaderContext context) {
      docBase = context.docBase;
    }

    @Override
    public void collect(int doc) {
      hits++;
      hash = mix(hash, docBase + doc);
    }

    @Override
    public ScoreMode scoreMode() {
      return ScoreMode.COMPLETE_NO_SCORES;
    }
  }
}
