// SPDX-License-Identifier: Apache-2.0
/**
 * Boxes, shapes and distances over keys, the sortable integers that encode a point's two
 * coordinates. Nothing here knows about documents.
 */
package org.gridfile.query.internal.area;
