// SPDX-License-Identifier: Apache-2.0
/** Prints rows as CSV, JSON or GeoJSON. */
package org.gridfile.cli.print;
