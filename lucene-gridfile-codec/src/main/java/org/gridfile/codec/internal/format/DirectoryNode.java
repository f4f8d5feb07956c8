// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import org.gridfile.core.internal.Split;

/** A part of the split hierarchy whose buckets are written but whose directory page is not. */
public sealed interface DirectoryNode {
  /** Returns the regions and secondary buckets in it, which a page has limited room for. */
  int size();

  /** Returns the most pages on a path from it to a bucket. */
  int level();

  /** Returns whether it is several buckets of one repeated point. */
  default boolean isOverflow() {
    return this instanceof Fork fork && fork.split() == null;
  }

  /** A primary region that is one bucket, or one page already written. */
  record Leaf(DirectoryEntry entry, int level) implements DirectoryNode {
    @Override
    public int size() {
      return 1;
    }
  }

  /** A primary region that has shifted all its points to the secondary grid. */
  record Emptied() implements DirectoryNode {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public int level() {
      return 0;
    }
  }

  /** Two halves; or, with a null split, two sets of overflow buckets of the same point. */
  record Fork(Split split, DirectoryNode low, DirectoryNode high, int size, int level)
      implements DirectoryNode {
    public Fork(Split split, DirectoryNode low, DirectoryNode high) {
      this(split, low, high, low.size() + high.size(), Math.max(low.level(), high.level()));
    }
  }

  /** A region of the secondary grid: its bucket, and the same region of the primary grid. */
  record Twin(DirectoryEntry secondary, DirectoryNode primary) implements DirectoryNode {
    @Override
    public int size() {
      return primary.size() + 1;
    }

    @Override
    public int level() {
      return primary.level();
    }
  }
}
