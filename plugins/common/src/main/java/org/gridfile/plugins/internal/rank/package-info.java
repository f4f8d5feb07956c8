// SPDX-License-Identifier: Apache-2.0
/** Decides whether the grid helps a shard's query and its sort, for any host. */
package org.gridfile.plugins.internal.rank;
