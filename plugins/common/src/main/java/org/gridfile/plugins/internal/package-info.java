// SPDX-License-Identifier: Apache-2.0
/** What the Elasticsearch and OpenSearch plugins share. Not part of the public API. */
package org.gridfile.plugins.internal;
