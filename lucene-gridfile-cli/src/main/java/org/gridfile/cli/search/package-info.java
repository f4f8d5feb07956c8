// SPDX-License-Identifier: Apache-2.0
/** Searches an index, and turns what it finds into rows. */
package org.gridfile.cli.search;
