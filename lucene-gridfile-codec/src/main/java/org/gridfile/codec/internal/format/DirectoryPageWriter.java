// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.GridDirectory;
import org.gridfile.core.internal.LinearScale;
import org.gridfile.core.internal.Split;

/** Writes one directory page, which {@link DirectoryPage} reads. */
public final class DirectoryPageWriter {
  /** A node of the binary tree over the entries; {@code middle} is its high half's first entry. */
  private record Branch(int middle, Split split) {}

  /** The regions of one grid, and the cell value of each. */
  private record Grid(List<Box> regions, List<Integer> values) {
    Grid() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    void add(Box region, int value) {
      regions.add(region);
      values.add(value);
    }
  }

  private final List<DirectoryEntry> entries = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final Grid primary = new Grid();
  private final Grid secondary = new Grid();
  private long secondaryEntries;
  private boolean shiftsToPageAbove;

  public DirectoryPageWriter(DirectoryNode node) {
    if (node.isOverflow()) {
      primary.add(Box.ALL, DirectoryPage.EVERY_ENTRY);
    }
    add(node, node.isOverflow() ? null : Box.ALL, false);
  }

  public List<DirectoryEntry> entries() {
    return entries;
  }

  /** Lists a node's contents. The region is null among overflow buckets, which share one cell. */
  private void add(DirectoryNode node, Box region, boolean inSecondaryRegion) {
    if (node instanceof DirectoryNode.Leaf leaf) {
      if (region != null) {
        primary.add(region, entries.size());
      }
      entries.add(leaf.entry());
      boolean shifted = (leaf.entry().flags() & DirectoryEntry.SHIFTED) != 0;
      shiftsToPageAbove |= shifted && !inSecondaryRegion;
    } else if (node instanceof DirectoryNode.Twin twin) {
      secondary.add(region, entries.size());
      secondaryEntries |= 1L << entries.size();
      entries.add(twin.secondary());
      branches.add(new Branch(entries.size(), null));
      add(twin.primary(), region, true);
    } else if (node instanceof DirectoryNode.Fork fork) {
      addFork(fork, region, inSecondaryRegion);
    } else {
      primary.add(region, DirectoryPage.NO_ENTRY);
      shiftsToPageAbove |= !inSecondaryRegion;
    }
  }

  private void addFork(DirectoryNode.Fork fork, Box region, boolean inSecondaryRegion) {
    boolean isBranch =
        !(fork.low() instanceof DirectoryNode.Emptied)
            && !(fork.high() instanceof DirectoryNode.Emptied);
    int branch = branches.size();
    if (isBranch) {
      branches.add(null);
    }
    Split split = fork.split();
    add(fork.low(), split == null ? null : split.low(region), inSecondaryRegion);
    if (isBranch) {
      branches.set(branch, new Branch(entries.size(), split));
    }
    add(fork.high(), split == null ? null : split.high(region), inSecondaryRegion);
  }

  /** Packs the page that will be at {@code position}, and returns the entry that points to it. */
  public DirectoryEntry pack(long position, BitPacker out) {
    Box bounds = Box.EMPTY;
    long count = 0;
    int firstDoc = Integer.MAX_VALUE;
    int maxFirstDoc = 0;
    long dataBase = Long.MAX_VALUE;
    for (DirectoryEntry entry : entries) {
      bounds = bounds.union(entry.bounds());
      count += entry.count();
      firstDoc = Math.min(firstDoc, entry.firstDoc());
      maxFirstDoc = Math.max(maxFirstDoc, entry.firstDoc());
      dataBase = entry.isPage() ? dataBase : Math.min(dataBase, entry.pointer());
    }
    long pointers = 0;
    for (DirectoryEntry entry : entries) {
      pointers |= storedPointer(entry, dataBase);
    }
    GridDirectory primaryGrid = new GridDirectory(primary.regions());
    GridDirectory secondaryGrid = new GridDirectory(secondary.regions());
    Box keys = including(including(bounds, primaryGrid), secondaryGrid);
    int keyBytes = width(keys.extent(Axis.X) | keys.extent(Axis.Y));
    int countBytes = width(count);
    int docBytes = width(maxFirstDoc - firstDoc);
    int pointerBytes = width(pointers);

    out.reset(DirectoryPage.MAX_LENGTH);
    for (long value : new long[] {keys.minX(), keys.minY(), dataBase, secondaryEntries}) {
      out.writeBytes(value, Long.BYTES);
    }
    for (int value : new int[] {entries.size(), keyBytes, countBytes, docBytes, pointerBytes}) {
      out.writeBytes(value, 1);
    }
    writeGrid(primaryGrid, primary.values(), keys, keyBytes, out);
    writeGrid(secondaryGrid, secondary.values(), keys, keyBytes, out);
    long pointsSoFar = 0;
    for (DirectoryEntry entry : entries) {
      pointsSoFar += entry.count();
      out.writeBytes(entry.flags(), 1);
      for (Axis axis : Axis.values()) {
        out.writeBytes(entry.bounds().min(axis) - keys.min(axis), keyBytes);
        out.writeBytes(entry.bounds().max(axis) - keys.min(axis), keyBytes);
      }
      out.writeBytes(pointsSoFar, countBytes);
      out.writeBytes(entry.firstDoc() - firstDoc, docBytes);
      out.writeBytes(storedPointer(entry, dataBase), pointerBytes);
      out.writeBytes(entry.length(), Short.BYTES);
    }
    for (Branch branch : branches) {
      out.writeBytes(branch.middle(), 1);
      out.writeBytes(lineNumber(branch.split(), primaryGrid), 1);
    }

    int flags = DirectoryEntry.PAGE | (shiftsToPageAbove ? DirectoryEntry.SHIFTED : 0);
    return new DirectoryEntry(bounds, count, firstDoc, position, out.length(), flags);
  }

  private static long storedPointer(DirectoryEntry entry, long dataBase) {
    return entry.isPage() ? entry.pointer() : entry.pointer() - dataBase;
  }

  private static int width(long value) {
    return Math.max(1, BitPacker.bytesFor(BitPacker.bitsRequired(value)));
  }

  /** A line can lie outside the points' bounds, beside an emptied region. */
  private static Box including(Box box, GridDirectory grid) {
    LinearScale x = grid.scale(Axis.X);
    LinearScale y = grid.scale(Axis.Y);
    for (int i = 0; i < x.intervals() - 1; i++) {
      box = box.union(new Box(x.line(i), x.line(i), box.minY(), box.maxY()));
    }
    for (int i = 0; i < y.intervals() - 1; i++) {
      box = box.union(new Box(box.minX(), box.maxX(), y.line(i), y.line(i)));
    }
    return box;
  }

  private static void writeGrid(
      GridDirectory grid, List<Integer> values, Box keys, int keyBytes, BitPacker out) {
    for (Axis axis : Axis.values()) {
      out.writeBytes(grid.scale(axis).intervals() - 1, 1);
    }
    for (Axis axis : Axis.values()) {
      LinearScale scale = grid.scale(axis);
      for (int i = 0; i < scale.intervals() - 1; i++) {
        out.writeBytes(scale.line(i) - keys.min(axis), keyBytes);
      }
    }
    for (int x = 0; x < grid.scale(Axis.X).intervals(); x++) {
      for (int y = 0; y < grid.scale(Axis.Y).intervals(); y++) {
        int region = grid.region(x, y);
        out.writeBytes(
            region == GridDirectory.NO_REGION ? DirectoryPage.NO_ENTRY : values.get(region), 1);
      }
    }
  }

  /** Numbers the primary grid's lines, those of X first. */
  private static int lineNumber(Split split, GridDirectory grid) {
    if (split == null) {
      return DirectoryPage.NO_LINE;
    }
    int before = split.axis() == Axis.X ? 0 : grid.scale(Axis.X).intervals() - 1;
    return before + grid.scale(split.axis()).intervalOf(split.line()) - 1;
  }
}
