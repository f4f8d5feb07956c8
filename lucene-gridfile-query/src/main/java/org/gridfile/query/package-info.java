// SPDX-License-Identifier: Apache-2.0
/**
 * Queries that scan the buckets of a twin grid file. There is a class of factories for each kind of
 * point, such as {@link org.gridfile.query.GridLatLonPoint}. On a segment that is not a grid they
 * give the same answers through Lucene's point tree.
 */
package org.gridfile.query;
