// SPDX-License-Identifier: Apache-2.0
/** Rows, points and JSON values, which the other packages hand to each other. */
package org.gridfile.cli.data;
