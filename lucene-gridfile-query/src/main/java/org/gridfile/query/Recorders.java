// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.query.internal.table.GlobalTerms;
import org.gridfile.query.internal.table.Recorder;
import org.gridfile.query.internal.table.StatsRecorder;
import org.gridfile.query.internal.table.TermsRecorder;

/** What a search is asked to find in each cell, beside its count. Instances are immutable. */
record Recorders(List<Recorder> others, Set<String> keywordFields) {
  static final Recorders NONE = new Recorders(List.of(), Set.of());

  /** Adds a recorder, in the place of any that it repeats. */
  Recorders with(Recorder more) {
    List<Recorder> all = new ArrayList<>(others);
    all.removeIf(
        other ->
            other.equals(more)
                || (more instanceof StatsRecorder stats
                    && other instanceof StatsRecorder earlier
                    && earlier.field().equals(stats.field())));
    all.add(more);
    return new Recorders(List.copyOf(all), keywordFields);
  }

  Recorders withTerms(String keywordField) {
    Set<String> all = new HashSet<>(keywordFields);
    all.add(Objects.requireNonNull(keywordField, "keywordField must not be null"));
    return new Recorders(others, Set.copyOf(all));
  }

  /** Returns the recorders of one search. */
  List<Recorder> of(IndexSearcher searcher) throws IOException {
    Objects.requireNonNull(searcher, "searcher must not be null");
    List<Recorder> all = new ArrayList<>(others);
    for (String field : keywordFields) {
      all.add(new TermsRecorder(field, new GlobalTerms(searcher, field)));
    }
    return all;
  }
}
