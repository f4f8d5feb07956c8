// SPDX-License-Identifier: Apache-2.0
/** Reads a grid, through a cursor or as the point tree that Lucene expects. */
package org.gridfile.codec.internal.read;
