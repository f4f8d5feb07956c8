// SPDX-License-Identifier: Apache-2.0
/** The Elasticsearch plugin. Its API is an index setting and two queries, not these classes. */
package org.gridfile.elasticsearch;
