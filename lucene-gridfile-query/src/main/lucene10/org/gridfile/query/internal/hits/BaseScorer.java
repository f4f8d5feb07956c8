// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer of Lucene 10, which has no use for its weight. */
public abstract class BaseScorer extends Scorer {
  protected BaseScorer(Weight unused) {}
}
