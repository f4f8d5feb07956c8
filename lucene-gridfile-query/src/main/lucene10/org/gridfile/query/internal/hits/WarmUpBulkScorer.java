// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;

/**
 * Scores one window apart from the rest. Lucene 10 collects a run of hits whole, so a sort that has
 * nothing to skip by yet would be handed all of a covered segment.
 */
final class WarmUpBulkScorer extends BulkScorer {
  private final BulkScorer in;
  private boolean warm;

  WarmUpBulkScorer(BulkScorer in) {
    this.in = in;
  }

  @Override
  public int score(LeafCollector collector, Bits acceptDocs, int min, int max) throws IOException {
    if (warm || max - min <= HitSource.LUCENE_WINDOW) {
      return in.score(collector, acceptDocs, min, max);
    }
    warm = true;
    int next = in.score(collector, acceptDocs, min, min + HitSource.LUCENE_WINDOW);
    return next < max ? in.score(collector, acceptDocs, next, max) : next;
  }

  @Override
  public long cost() {
    return in.cost();
  }
}
