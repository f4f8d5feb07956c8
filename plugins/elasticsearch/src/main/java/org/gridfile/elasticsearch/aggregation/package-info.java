// SPDX-License-Identifier: Apache-2.0
/** Reads Elasticsearch's aggregations, and answers with its results. */
package org.gridfile.elasticsearch.aggregation;
