// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;

/**
 * What a directory page knows of one bucket, or of one page below it.
 *
 * @param bounds the tight bounds of the points
 * @param count how many points there are
 * @param firstDoc the smallest of their doc IDs
 * @param pointer where the page starts, or the bucket's doc IDs
 * @param length their length in bytes
 * @param flags the constants of this class, and above their byte the {@link #slot}
 */
public record DirectoryEntry(
    Box bounds, long count, int firstDoc, long pointer, int length, int flags) {
  /** The entry is a page. */
  static final int PAGE = 1;

  /** The bucket stores each distinct point once. */
  static final int DICTIONARY = 2;

  /** The region shifted points to the secondary grid, none of them below this entry's maximum X. */
  static final int SHIFTED_X = 4;

  /** The same for Y. */
  static final int SHIFTED_Y = 8;

  /** Both bits: shifted points may lie anywhere in the region. */
  public static final int SHIFTED = SHIFTED_X | SHIFTED_Y;

  /** Makes the entry of a page in a directory that is not a grid's. */
  public static DirectoryEntry page(Box bounds, long count, long pointer, int slot) {
    return new DirectoryEntry(bounds, count, 0, pointer, 0, PAGE | slot << Byte.SIZE);
  }

  /** Makes the entry of such a page's only bucket. */
  public static DirectoryEntry bucket(Box bounds, long count, long pointer) {
    return new DirectoryEntry(bounds, count, 0, pointer, 0, 0);
  }

  /** Returns its place among the entries of the page that it was read from. */
  public int slot() {
    return flags >>> Byte.SIZE;
  }

  /** Returns whether this is a page, and not a bucket. */
  public boolean isPage() {
    return (flags & PAGE) != 0;
  }

  public DirectoryEntry shiftedAlong(Axis axis) {
    return with(axis == Axis.X ? SHIFTED_X : SHIFTED_Y);
  }

  public DirectoryEntry with(int moreFlags) {
    return new DirectoryEntry(bounds, count, firstDoc, pointer, length, flags | moreFlags);
  }
}
