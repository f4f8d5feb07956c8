// SPDX-License-Identifier: Apache-2.0
/** The OpenSearch plugin. Its API is an index setting and two queries, not these classes. */
package org.gridfile.opensearch;
