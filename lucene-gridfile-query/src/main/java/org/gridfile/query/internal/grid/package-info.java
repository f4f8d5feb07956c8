// SPDX-License-Identifier: Apache-2.0
/** Cutters for tiles, geohashes and heat maps. */
package org.gridfile.query.internal.grid;
