// SPDX-License-Identifier: Apache-2.0
/**
 * The Solr plugin: a codec factory that stores points as twin grid files, and two field types that
 * search them with the grid queries.
 */
package org.gridfile.solr;
