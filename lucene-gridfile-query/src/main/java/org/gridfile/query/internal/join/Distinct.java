// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;

/**
 * Passes on each document once, where documents have several points. It needs the zones one after
 * another, and then takes two bits a document however many pairs there are.
 */
final class Distinct implements Sink {
  private final Sink sink;
  private final FixedBitSet seen;

  /**
   * The first documents seen in this zone. If there are more, clearing all bits is cheap enough.
   */
  private final int[] marked;

  private int seenCount;
  private int zone;
  private int[] fresh = new int[0];

  Distinct(Sink sink, int maxDoc) {
    this.sink = sink;
    seen = new FixedBitSet(maxDoc);
    marked = new int[maxDoc / Integer.SIZE];
  }

  @Override
  public boolean needsDocs() {
    return true;
  }

  @Override
  public void add(int zone, int[] docs, int count) throws IOException {
    if (zone != this.zone) {
      forget();
      this.zone = zone;
    }
    fresh = ArrayUtil.growNoCopy(fresh, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
      fresh[kept] = docs[i];
      kept += seen.getAndSet(docs[i]) ? 0 : 1;
    }
    if (kept <= marked.length - seenCount) {
      System.arraycopy(fresh, 0, marked, seenCount, kept);
    }
    seenCount += kept;
    sink.add(zone, fresh, kept);
  }

  private void forget() {
    if (seenCount > marked.length) {
      seen.clear();
    } else {
      for (int i = 0; i < seenCount; i++) {
        seen.clear(marked[i]);
      }
    }
    seenCount = 0;
  }
}
