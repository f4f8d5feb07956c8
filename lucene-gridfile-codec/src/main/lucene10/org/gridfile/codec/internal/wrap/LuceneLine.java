// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import org.apache.lucene.util.Version;

/** The Lucene line that this jar was built for. */
final class LuceneLine {
  /** The oldest release whose API has all that the library uses. */
  static final Version OLDEST = Version.fromBits(10, 3, 0);

  private LuceneLine() {}
}
