// SPDX-License-Identifier: Apache-2.0
package org.gridfile.solr;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopDocsCollector;
import org.apache.lucene.search.TopFieldCollector;
import org.apache.lucene.search.TopFieldDocs;
import org.apache.lucene.search.TotalHits;
import org.apache.solr.search.DocSet;
import org.apache.solr.search.DocSetCollector;
import org.apache.solr.search.QueryCommand;
import org.apache.solr.search.SolrIndexSearcher;

/**
 * Finds the nearest hits in two steps, since Solr wants an exact count and a sort that skips cannot
 * give one. It notes the hits without reading their places, and then sorts that set.
 */
final class NearestCollector extends TopDocsCollector<ScoreDoc> {
  /** So few are measured sooner than the points near the origin are found. */
  private static final int FEW_HITS = 1000;

  private static final LeafCollector SKIP_ALL =
      new LeafCollector() {
        @Override
        public void setScorer(Scorable scorer) {}

        @Override
        public void collect(int doc) {}

        @Override
        public DocIdSetIterator competitiveIterator() {
          return DocIdSetIterator.empty();
        }
      };

  private final SolrIndexSearcher searcher;
  private final QueryCommand command;
  private final int rows;
  private final DocSet known;
  private final DocSetCollector noted;

  /** Takes the hits if Solr has them already, and otherwise null. */
  NearestCollector(SolrIndexSearcher searcher, QueryCommand command, int rows, DocSet known) {
    super(null);
    this.searcher = searcher;
    this.command = command;
    this.rows = rows;
    this.known = known;
    noted = known == null ? new DocSetCollector(searcher.maxDoc()) : null;
  }

  @Override
  public ScoreMode scoreMode() {
    return known == null ? ScoreMode.COMPLETE_NO_SCORES : ScoreMode.TOP_DOCS;
  }

  @Override
  public LeafCollector getLeafCollector(LeafReaderContext leaf) throws IOException {
    return known == null ? noted.getLeafCollector(leaf) : SKIP_ALL;
  }

  @Override
  public int getTotalHits() {
    return known == null ? noted.size() : known.size();
  }

  /** Solr always asks from 0, for the number of rows that it gave. */
  @Override
  public TopDocs topDocs(int start, int howMany) {
    try {
      TopFieldDocs top = sort(known == null ? noted.getDocSet() : known);
      // Solr leaves the scores to a rank query.
      if ((command.getFlags() & SolrIndexSearcher.GET_SCORES) != 0) {
        TopFieldCollector.populateScores(top.scoreDocs, searcher, command.getQuery());
      }
      TotalHits total = new TotalHits(getTotalHits(), TotalHits.Relation.EQUAL_TO);
      return new TopFieldDocs(total, top.scoreDocs, top.fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TopFieldDocs sort(DocSet hits) throws IOException {
    SortField[] order = searcher.weightSort(command.getSort()).getSort().clone();
    if (hits.size() > FEW_HITS && order[0] instanceof NearestFirst nearest) {
      order[0] = nearest.skipping();
    }
    FieldDoc after =
        command.getCursorMark() == null ? null : command.getCursorMark().getSearchAfterFieldDoc();
    // Solr's searcher would share this out among its threads, and throw once a limit has passed.
    IndexSearcher plain = new IndexSearcher(searcher.getIndexReader());
    plain.setQueryCache(null);
    return plain.search(
        HitSetQuery.of(hits, searcher), SolrApi.topRows(new Sort(order), rows, after));
  }
}
