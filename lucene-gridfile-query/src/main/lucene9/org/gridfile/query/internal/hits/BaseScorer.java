// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer of Lucene 9, which knows its weight. */
public abstract class BaseScorer extends Scorer {
  protected BaseScorer(Weight weight) {
    super(weight);
  }
}
