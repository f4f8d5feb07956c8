// SPDX-License-Identifier: Apache-2.0
/** What an operator asks of the nodes, for any host: statistics, the cache, and removal. */
package org.gridfile.plugins.internal.node;
