// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.cache;

/** The figures of a store, or of one index's entries in it. The store's lock guards them. */
public final class Tally {
  public long bytes;
  public long hits;
  public long misses;
  public long evictions;

  Tally copy() {
    Tally copy = new Tally();
    copy.bytes = bytes;
    copy.hits = hits;
    copy.misses = misses;
    copy.evictions = evictions;
    return copy;
  }
}
