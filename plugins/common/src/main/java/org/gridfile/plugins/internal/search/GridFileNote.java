// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;

/**
 * A line of text in a search's profile. The hosts have no place for a plugin's remarks there, but
 * list every query that their searcher is asked to weigh.
 */
final class GridFileNote extends Query {
  private final String text;

  private GridFileNote(String text) {
    this.text = text;
  }

  static void add(IndexSearcher searcher, String text) throws IOException {
    searcher.createWeight(new GridFileNote(text), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new MatchNoDocsQuery(text).createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridFileNote that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + text.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return text;
  }
}
