// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import org.apache.lucene.search.FieldComparator;
import org.gridfile.query.GridLatLonPoint;

/**
 * A {@code _geo_distance} sort key.
 *
 * @param field the field as the request names it
 * @param nearestFirst whether it ascends by the arc from one origin to a document's nearest point
 * @param metersPerUnit the length of the unit of its values
 */
public record DistanceSort(
    String field, boolean nearestFirst, double latitude, double longitude, double metersPerUnit) {

  /** A request may turn the host's own check of the origin off. */
  boolean canSkip() {
    return nearestFirst && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  }

  /** Keeps the host's comparator, and so its values, but spares it the documents that are far. */
  <T> FieldComparator<T> withSkipping(FieldComparator<T> host) {
    return GridLatLonPoint.withSkipping(
        host, field, latitude, longitude, value -> ((Number) value).doubleValue() * metersPerUnit);
  }
}
