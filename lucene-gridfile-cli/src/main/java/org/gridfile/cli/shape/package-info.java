// SPDX-License-Identifier: Apache-2.0
/** Polygons as people draw them, turned into those that Lucene needs. */
package org.gridfile.cli.shape;
