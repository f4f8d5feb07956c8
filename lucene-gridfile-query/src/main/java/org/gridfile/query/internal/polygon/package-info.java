// SPDX-License-Identifier: Apache-2.0
/**
 * Point-in-polygon tests that give exactly Lucene's answers. {@link
 * org.gridfile.query.internal.polygon.Polygons} is the entry point, and {@code Raster} describes
 * the index behind it.
 */
package org.gridfile.query.internal.polygon;
