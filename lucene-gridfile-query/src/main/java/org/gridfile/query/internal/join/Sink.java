// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;

/** Receives, on one thread, the documents of one segment that are found in zones. */
interface Sink {
  /** Returns whether it must know which documents they are, and not only how many. */
  boolean needsDocs();

  /** Receives some documents, at the start of an array that is null if it does not need them. */
  void add(int zone, int[] docs, int count) throws IOException;
}
