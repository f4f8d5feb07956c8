// SPDX-License-Identifier: Apache-2.0
/** The queries and their weights, and the rewriting of Lucene's queries to them. */
package org.gridfile.query.internal.match;
