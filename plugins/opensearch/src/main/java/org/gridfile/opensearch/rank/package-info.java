// SPDX-License-Identifier: Apache-2.0
/** Reads and replaces the query and the sort of OpenSearch's searches. */
package org.gridfile.opensearch.rank;
