// SPDX-License-Identifier: Apache-2.0
/** Shows what any step of a takeover needs of OpenSearch's search context. */
package org.gridfile.opensearch.search;
