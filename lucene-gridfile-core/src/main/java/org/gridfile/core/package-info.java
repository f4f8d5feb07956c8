// SPDX-License-Identifier: Apache-2.0
/**
 * Grid files that change in place, for points that come, go and move. They live on the heap and
 * need no Lucene. Start at {@link org.gridfile.core.GridFile}.
 */
package org.gridfile.core;
