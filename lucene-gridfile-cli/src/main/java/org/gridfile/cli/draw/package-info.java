// SPDX-License-Identifier: Apache-2.0
/** Draws pictures of an index. */
package org.gridfile.cli.draw;
