// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import java.io.IOException;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.util.Bits;

/**
 * Scores the first window of doc IDs in a call of its own, so that a sort fills its queue and can
 * start skipping. Lucene 10 collects a run of consecutive hits without consulting the competitive
 * iterator again, so a sort would otherwise visit every document of a segment that matches
 * entirely.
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
