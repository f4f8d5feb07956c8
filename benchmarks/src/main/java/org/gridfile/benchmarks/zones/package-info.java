// SPDX-License-Identifier: Apache-2.0
/** Races real polygons and the join against one Lucene query a zone, and against JTS. */
package org.gridfile.benchmarks.zones;
