// SPDX-License-Identifier: Apache-2.0
/** Races the grid against BKD on a file's points. */
package org.gridfile.cli.compare;
