// SPDX-License-Identifier: Apache-2.0
/**
 * A {@link org.apache.lucene.spatial.SpatialStrategy} for points on the grid. Only this package
 * needs lucene-spatial-extras and Spatial4j, which its users add themselves.
 */
package org.gridfile.query.spatial;
