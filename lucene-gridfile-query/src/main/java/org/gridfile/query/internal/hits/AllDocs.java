// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.hits;

/** Every document of a segment. */
public final class AllDocs extends HitSource {
  public AllDocs(int maxDoc) {
    super(maxDoc);
  }

  @Override
  public long cost() {
    return maxDoc;
  }

  @Override
  public Hits hits() {
    return new RangeHits(new int[] {0}, new int[] {maxDoc}, 1);
  }
}
