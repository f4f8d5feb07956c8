// SPDX-License-Identifier: Apache-2.0
/** Builds the grids of a flush or a merge, in bounded memory. */
package org.gridfile.codec.internal.write;
