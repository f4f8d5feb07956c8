// SPDX-License-Identifier: Apache-2.0
/** Tells which points lie in polygons, exactly as Lucene does, at a fraction of the cost. */
package org.gridfile.query.internal.polygon;
