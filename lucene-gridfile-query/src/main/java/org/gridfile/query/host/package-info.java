// SPDX-License-Identifier: Apache-2.0
/**
 * What a search server's plugin needs beyond {@link org.gridfile.query}. Applications have no use
 * for it.
 */
package org.gridfile.query.host;
