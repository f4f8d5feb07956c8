// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;

/**
 * A line of text in a search's profile. The hosts have no place for a plugin's remarks there, but
 * list every query that their searcher is asked to weigh. They print it once the search has run, so
 * it can tell how.
 */
final class GridFileNote extends Query {
  private final List<Outcome> outcomes;

  private GridFileNote(List<Outcome> outcomes) {
    this.outcomes = outcomes;
  }

  static void add(IndexSearcher searcher, List<Outcome> outcomes) throws IOException {
    searcher.createWeight(new GridFileNote(List.copyOf(outcomes)), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return new MatchNoDocsQuery("a note").createWeight(searcher, scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    visitor.visitLeaf(this);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof GridFileNote that && outcomes.equals(that.outcomes);
  }

  @Override
  public int hashCode() {
    return 31 * classHash() + outcomes.hashCode();
  }

  @Override
  public String toString(String defaultField) {
    return outcomes.stream().map(Outcome::toString).collect(Collectors.joining("; "));
  }
}
