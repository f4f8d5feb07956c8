// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.join;

/** Counts the documents of each zone. */
final class Counts implements Sink {
  final int[] counts;

  Counts(int zones) {
    counts = new int[zones];
  }

  @Override
  public boolean needsDocs() {
    return false;
  }

  @Override
  public void add(int zone, int[] docs, int count) {
    counts[zone] += count;
  }
}
