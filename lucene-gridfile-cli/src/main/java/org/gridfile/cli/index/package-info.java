// SPDX-License-Identifier: Apache-2.0
/** Writes and opens indexes. */
package org.gridfile.cli.index;
