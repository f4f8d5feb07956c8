// SPDX-License-Identifier: Apache-2.0
/** Decides which parts of a shard's search the grid answers, and answers them, for any host. */
package org.gridfile.plugins.internal.search;
