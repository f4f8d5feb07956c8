// SPDX-License-Identifier: Apache-2.0
/** Cutters for polygons, circles, boxes and rings. */
package org.gridfile.query.internal.zone;
