// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.segment;

import org.apache.lucene.util.Accountable;

/** What a search has worked out for all accepted points of a page, kept with the page's mask. */
public interface Memo extends Accountable {
  /** Returns the question that it answers, such as the cells of one zoom. */
  Object topic();
}
