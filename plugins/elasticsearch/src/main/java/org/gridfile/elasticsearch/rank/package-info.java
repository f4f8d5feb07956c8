// SPDX-License-Identifier: Apache-2.0
/** Reads and replaces the query and the sort of Elasticsearch's searches. */
package org.gridfile.elasticsearch.rank;
