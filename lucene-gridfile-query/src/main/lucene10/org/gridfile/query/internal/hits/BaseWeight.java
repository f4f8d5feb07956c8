// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

import org.apache.lucene.search.Query;
import org.apache.lucene.search.Weight;

/** A weight whose scorers all come from its supplier, as every one's do in Lucene 10. */
public abstract class BaseWeight extends Weight {
  protected BaseWeight(Query query) {
    super(query);
  }
}
