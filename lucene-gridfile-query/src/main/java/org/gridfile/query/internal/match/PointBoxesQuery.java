// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import org.gridfile.query.internal.area.KeyType;

/**
 * A query for boxes or exact points, which is cached as early as Lucene's.
 *
 * <p>Keep the name. Lucene's caching policy takes a query at its second use if one of its classes
 * is called {@code Point...Query}. Lucene's shapes are not, so neither are ours: a clause that is
 * cached before the query around it can keep that from ever being cached.
 */
abstract class PointBoxesQuery extends GridQuery {
  PointBoxesQuery(String field, KeyType type) {
    super(field, type);
  }
}
