// SPDX-License-Identifier: Apache-2.0
/** Sizes the library's cache from Solr's configuration, and shows it in Solr's metrics. */
package org.gridfile.solr.cache;
