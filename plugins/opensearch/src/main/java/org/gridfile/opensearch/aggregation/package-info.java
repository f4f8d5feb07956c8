// SPDX-License-Identifier: Apache-2.0
/** Reads OpenSearch's aggregations, and answers with its results. */
package org.gridfile.opensearch.aggregation;
