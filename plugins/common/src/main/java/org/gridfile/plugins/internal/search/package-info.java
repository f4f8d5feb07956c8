// SPDX-License-Identifier: Apache-2.0
/** Offers a shard's search to the steps that may take it over, and reports what became of it. */
package org.gridfile.plugins.internal.search;
