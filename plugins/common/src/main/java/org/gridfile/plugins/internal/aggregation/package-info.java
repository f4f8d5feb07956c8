// SPDX-License-Identifier: Apache-2.0
/** Decides which of a shard's aggregations the grid answers, and answers them, for any host. */
package org.gridfile.plugins.internal.aggregation;
