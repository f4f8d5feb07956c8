// SPDX-License-Identifier: Apache-2.0
/** The table of cells, and the recorders that fill its columns. */
package org.gridfile.query.internal.table;
