// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.match;

import org.gridfile.query.internal.area.KeyType;

/**
 * A query for boxes or exact points.
 *
 * <p>Do not rename this class. {@code UsageTrackingQueryCachingPolicy} caches a query at its second
 * use if it or a superclass is called {@code Point...Query}, and this makes our boxes be cached as
 * early as Lucene's. Lucene's shape queries have no such name, so ours have none either: a clause
 * that is cached early can keep the query around it from ever being cached.
 */
abstract class PointBoxesQuery extends GridQuery {
  PointBoxesQuery(String field, KeyType type) {
    super(field, type);
  }
}
