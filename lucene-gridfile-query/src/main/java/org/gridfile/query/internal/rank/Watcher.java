// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.rank;

/** The host's side of a search that has a {@link Goal}. Any thread may call it. */
public interface Watcher {

  /** Returns whether the query with this goal is still the whole of its search. */
  boolean isWhole(Goal goal);

  void started();

  /** Hears that a segment has enough hits to be sifted, and what the bound on them has. */
  void sifting(boolean hasUnknownPart, boolean hasDistance);

  /** Hears that a segment has spared its first hit from being scored. */
  void skipped();
}
