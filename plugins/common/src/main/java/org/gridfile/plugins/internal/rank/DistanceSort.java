// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import org.gridfile.query.host.HostSort;

/**
 * A {@code _geo_distance} sort key. Its values may be of the type {@code plane}: that distance is
 * never less than the arc, so a document that is too far by the arc is too far by it as well.
 *
 * @param position its place among the sort's keys, from 0
 * @param field the field as the request names it
 * @param obstacle none if it ascends by the distance from one origin to a document's nearest point
 * @param metersPerUnit the length of the unit of its values
 */
public record DistanceSort(
    int position,
    String field,
    Obstacle obstacle,
    double latitude,
    double longitude,
    double metersPerUnit) {

  /** Keeps the host's comparator, and so its values, but spares it the documents that are far. */
  HostSort skipping() {
    return new HostSort(
        field, latitude, longitude, value -> ((Number) value).doubleValue() * metersPerUnit);
  }
}
