// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.concurrent.atomic.LongAdder;

/** Counts accesses to one kind of page, as if an update held its pages in memory until its end. */
final class AccessCounter {
  private final LongAdder reads = new LongAdder();
  private long writes;
  private long update;

  void beginUpdate() {
    update++;
  }

  /** Counts reads that need no check for repeats. Safe for concurrent searches. */
  void addReads(int pages) {
    reads.add(pages);
  }

  void read(Page page) {
    if (page.readIn != update) {
      hold(page);
      reads.increment();
    }
  }

  /** Notes that a page is in memory without having been read. */
  void hold(Page page) {
    page.readIn = update;
  }

  void write(Page page) {
    hold(page);
    if (page.writtenIn != update) {
      page.writtenIn = update;
      writes++;
    }
  }

  /** Notes that a page is given up, so that it need not be written after all. */
  void free(Page page) {
    if (page.writtenIn == update) {
      page.writtenIn = -1;
      writes--;
    }
  }

  long reads() {
    return reads.sum();
  }

  long writes() {
    return writes;
  }
}
