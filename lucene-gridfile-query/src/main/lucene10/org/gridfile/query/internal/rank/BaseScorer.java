// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.Weight;

/** A scorer of Lucene 10, which has no use for its weight. */
abstract class BaseScorer extends Scorer {
  BaseScorer(Weight unused) {}
}
