// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Split;

/**
 * One page of the grid directory, read in place: for the primary and for the secondary grid, two
 * linear scales and an array of cells, and then the entries that the cells name.
 *
 * <p>Entries are in the order of the split hierarchy, with each secondary bucket just before the
 * primary entries of its region. A set of entries is a {@code long}, a bit for each.
 */
public final class DirectoryPage {
  public static final int MAX_ENTRIES = Long.SIZE;
  public static final int MAX_LENGTH = 8191;

  /** A cell with no bucket. In the primary grid, its points are all in the secondary. */
  static final int NO_ENTRY = 0x40;

  /** The one cell of a page of overflow buckets. */
  static final int EVERY_ENTRY = 0x80;

  /** The line number of a branch whose halves overlap. */
  static final int NO_LINE = 0xFF;

  private static final int HEADER_LENGTH = 4 * Long.BYTES + 5;

  private byte[] bytes;
  private DirectoryEntry self;
  private GridField field;
  private long baseX;
  private long baseY;
  private int size;
  private int keyBytes;
  private long keyMask;
  private int countBytes;
  private int docBytes;
  private int pointerBytes;
  private int secondaryAt;
  private int entriesAt;
  private int entryLength;

  /** Whether the last call of {@link #lookUp} met a cell with no bucket. */
  private boolean metEmptyCell;

  public DirectoryPage() {}

  /** Points this at the page of an entry. The array needs {@link BitPacker#PADDING}. */
  public void wrap(byte[] bytes, DirectoryEntry self, GridField field)
      throws CorruptIndexException {
    this.bytes = bytes;
    this.self = self;
    this.field = field;
    int length = self.length();
    check(length > HEADER_LENGTH + 2, "length");
    baseX = BitPacker.word(bytes, 0);
    baseY = BitPacker.word(bytes, Long.BYTES);
    size = byteAt(HEADER_LENGTH - 5);
    keyBytes = byteAt(HEADER_LENGTH - 4);
    countBytes = byteAt(HEADER_LENGTH - 3);
    docBytes = byteAt(HEADER_LENGTH - 2);
    pointerBytes = byteAt(HEADER_LENGTH - 1);
    int widths = (keyBytes - 1) | (countBytes - 1) | (docBytes - 1) | (pointerBytes - 1);
    check(size >= 1 && size <= MAX_ENTRIES && widths >>> 3 == 0, "header");
    keyMask = mask(keyBytes);
    entryLength = 1 + 4 * keyBytes + countBytes + docBytes + pointerBytes + Short.BYTES;
    secondaryAt = endOfGrid(HEADER_LENGTH);
    check(secondaryAt + 2 < length, "scales");
    entriesAt = endOfGrid(secondaryAt);
    check(entriesAt + size * entryLength + 2 * (size - 1) == length, "length");
    check(pointsBefore(size) == self.count(), "count");
  }

  /** Lets go of the field. */
  public void release() {
    field = null;
    bytes = null;
  }

  private int endOfGrid(int at) {
    int linesX = byteAt(at);
    int linesY = byteAt(at + 1);
    return at + 2 + (linesX + linesY) * keyBytes + (linesX + 1) * (linesY + 1);
  }

  /** Returns the number of entries. */
  public int size() {
    return size;
  }

  /** Returns whether an entry is a bucket of the secondary grid. */
  public boolean isSecondary(int entry) {
    return (secondaryEntries() >>> entry & 1) != 0;
  }

  private long secondaryEntries() {
    return BitPacker.word(bytes, 3 * Long.BYTES);
  }

  /** Returns the set of all entries. */
  long all() {
    return -1L >>> -size;
  }

  /** Returns the set of entries whose first doc ID is below a limit. */
  public long withDocsBelow(int limit) {
    long selected = 0;
    int at = entriesAt + 1 + 4 * keyBytes + countBytes;
    for (int entry = 0; entry < size; entry++, at += entryLength) {
      selected |= ((self.firstDoc() + unsigned(at, docBytes) - limit) >>> 63) << entry;
    }
    return selected;
  }

  /** Returns the set of entries, of both grids, that may hold a point in a box. */
  public long select(Box box) {
    if (box.contains(self.bounds())) {
      return all();
    }
    if (coversHalf(box, Axis.X) && coversHalf(box, Axis.Y)) {
      return testEach(box);
    }
    long regions = lookUp(HEADER_LENGTH, box);
    boolean emptied = metEmptyCell;
    long selected = 0;
    long shifted = 0;
    for (; regions != 0; regions &= regions - 1) {
      int entry = Long.numberOfTrailingZeros(regions);
      int at = entriesAt + entry * entryLength;
      int flags = bytes[at] & DirectoryEntry.SHIFTED;
      // Each test is a coin toss at the edge of a query, so they are bits and not branches.
      int endsBelowX = PointBuffer.isBelow(box.maxX(), key(at + 1 + keyBytes, baseX));
      int endsBelowY = PointBuffer.isBelow(box.maxY(), key(at + 1 + 3 * keyBytes, baseY));
      int missesStrip = (endsBelowX & ~(flags >>> 3)) | (endsBelowY & ~(flags >>> 2));
      shifted |= (long) ((flags >>> 2 | flags >>> 3) & ~missesStrip & 1) << entry;
      selected |= intersects(at, box) << entry;
    }
    // Points move to the secondary grid only from a full or emptied region, so others skip it.
    return shifted == 0 && !emptied ? selected : selected | selectSecondary(box, emptied, shifted);
  }

  /** Returns those of a set of entries that lie wholly within a box. */
  public long within(Box box, long entries) {
    long outside = 0;
    for (long rest = entries; rest != 0; rest &= rest - 1) {
      int entry = Long.numberOfTrailingZeros(rest);
      int at = entriesAt + entry * entryLength + 1;
      long sticksOut =
          PointBuffer.isBelow(key(at, baseX), box.minX())
              | PointBuffer.isBelow(box.maxX(), key(at + keyBytes, baseX))
              | PointBuffer.isBelow(key(at + 2 * keyBytes, baseY), box.minY())
              | PointBuffer.isBelow(box.maxY(), key(at + 3 * keyBytes, baseY));
      outside |= sticksOut << entry;
    }
    return entries ^ outside;
  }

  private boolean coversHalf(Box box, Axis axis) {
    Box page = self.bounds();
    long from = Math.max(page.min(axis), box.min(axis));
    long to = Math.min(page.max(axis), box.max(axis));
    return from < to && (to - from) >>> 1 > page.extent(axis) >>> 2;
  }

  /** A wide box touches more cells than there are entries. */
  private long testEach(Box box) {
    long selected = 0;
    for (int entry = 0, at = entriesAt; entry < size; entry++, at += entryLength) {
      selected |= intersects(at, box) << entry;
    }
    return selected;
  }

  private long selectSecondary(Box box, boolean emptied, long shifted) {
    long selected = 0;
    for (long regions = lookUp(secondaryAt, box); regions != 0; regions &= regions - 1) {
      int entry = Long.numberOfTrailingZeros(regions);
      long later = -2L << entry;
      long sameRegion = later & (Long.lowestOneBit(secondaryEntries() & later) - 1);
      if (emptied || (shifted & sameRegion) != 0) {
        selected |= intersects(entriesAt + entry * entryLength, box) << entry;
      }
    }
    return selected;
  }

  private long intersects(int at, Box box) {
    return 1
        ^ (PointBuffer.isBelow(box.maxX(), key(at + 1, baseX))
            | PointBuffer.isBelow(key(at + 1 + keyBytes, baseX), box.minX())
            | PointBuffer.isBelow(box.maxY(), key(at + 1 + 2 * keyBytes, baseY))
            | PointBuffer.isBelow(key(at + 1 + 3 * keyBytes, baseY), box.minY()));
  }

  /** Returns the entries in the cells of one grid that a box touches. */
  private long lookUp(int grid, Box box) {
    int linesX = byteAt(grid);
    int linesY = byteAt(grid + 1);
    int scaleX = grid + 2;
    int scaleY = scaleX + linesX * keyBytes;
    int cells = scaleY + linesY * keyBytes;
    int fromX = interval(scaleX, linesX, baseX, box.minX());
    int toX = box.maxX() == box.minX() ? fromX : interval(scaleX, linesX, baseX, box.maxX());
    int fromY = interval(scaleY, linesY, baseY, box.minY());
    int toY = box.maxY() == box.minY() ? fromY : interval(scaleY, linesY, baseY, box.maxY());
    long entries = 0;
    int marks = 0;
    for (int x = fromX; x <= toX; x++) {
      for (int at = cells + x * (linesY + 1) + fromY, end = at + toY - fromY; at <= end; at++) {
        int cell = bytes[at];
        entries |= (long) (~cell >>> 6 & 1) << cell;
        marks |= cell;
      }
    }
    metEmptyCell = (marks & NO_ENTRY) != 0;
    return (marks & EVERY_ENTRY) != 0 ? all() : entries & all();
  }

  /** Returns how many of a scale's lines are at or below a key. */
  private int interval(int scale, int lines, long base, long key) {
    // Scales are short, and unlike a binary search's, these steps do not wait for each other.
    int above = 0;
    for (int end = scale + lines * keyBytes; scale < end; scale += keyBytes) {
      above += PointBuffer.isBelow(key, key(scale, base));
    }
    return lines - above;
  }

  /** Returns an entry, after checks that keep a damaged page from causing a loop. */
  public DirectoryEntry entry(int index) throws CorruptIndexException {
    int at = entriesAt + index * entryLength + 1;
    Box bounds =
        new Box(
            key(at, baseX),
            key(at + keyBytes, baseX),
            key(at + 2 * keyBytes, baseY),
            key(at + 3 * keyBytes, baseY));
    long count = count(index);
    long pointer = pointer(index);
    int length = length(index);
    if (isPage(index)) {
      check(pointer < self.pointer() && length <= MAX_LENGTH, "child page");
    }
    int flags = byteAt(at - 1);
    return new DirectoryEntry(
        bounds, count, firstDoc(index), pointer, length, flags | index << Byte.SIZE);
  }

  // The parts of an entry, for loops over so many that making each would fill the heap.

  public boolean isPage(int entry) {
    return (bytes[entriesAt + entry * entryLength] & DirectoryEntry.PAGE) != 0;
  }

  public long min(int entry, Axis axis) {
    int at = entriesAt + entry * entryLength + 1;
    return axis == Axis.X ? key(at, baseX) : key(at + 2 * keyBytes, baseY);
  }

  public long max(int entry, Axis axis) {
    int at = entriesAt + entry * entryLength + 1 + keyBytes;
    return axis == Axis.X ? key(at, baseX) : key(at + 2 * keyBytes, baseY);
  }

  public long count(int entry) throws CorruptIndexException {
    long count = pointsBefore(entry + 1) - pointsBefore(entry);
    if (isPage(entry)) {
      check(count > 0 && count < self.count(), "child page");
    } else {
      check(count > 0 && count <= field.capacity(), "bucket size");
    }
    return count;
  }

  public int firstDoc(int entry) {
    int at = entriesAt + entry * entryLength + 1 + 4 * keyBytes + countBytes;
    return self.firstDoc() + (int) unsigned(at, docBytes);
  }

  public long pointer(int entry) {
    int at = entriesAt + (entry + 1) * entryLength - Short.BYTES - pointerBytes;
    return unsigned(at, pointerBytes) + (isPage(entry) ? 0 : BitPacker.word(bytes, 2 * Long.BYTES));
  }

  public int length(int entry) {
    return (int) unsigned(entriesAt + (entry + 1) * entryLength - Short.BYTES, Short.BYTES);
  }

  /** Returns the points in the entries before {@code entry}, which may be {@link #size}. */
  public long pointsBefore(int entry) {
    int at = entriesAt + (entry - 1) * entryLength + 1 + 4 * keyBytes;
    return entry == 0 ? 0 : unsigned(at, countBytes);
  }

  /** Returns the first entry of the high half of a branch over the entries {@code from..to}. */
  public int middle(int branch, int from, int to) throws CorruptIndexException {
    int middle = byteAt(entriesAt + size * entryLength + 2 * branch);
    check(middle > from && middle < to, "branch");
    return middle;
  }

  /** Returns the line between a branch's halves, or null if they overlap. */
  public Split split(int branch) throws CorruptIndexException {
    int line = byteAt(entriesAt + size * entryLength + 2 * branch + 1);
    if (line == NO_LINE) {
      return null;
    }
    check(line < byteAt(HEADER_LENGTH) + byteAt(HEADER_LENGTH + 1), "branch");
    return line(HEADER_LENGTH, line);
  }

  /** Returns the lines of one grid's two scales. */
  public List<Split> lines(boolean secondary) {
    int grid = secondary ? secondaryAt : HEADER_LENGTH;
    List<Split> lines = new ArrayList<>();
    for (int i = 0; i < byteAt(grid) + byteAt(grid + 1); i++) {
      lines.add(line(grid, i));
    }
    return lines;
  }

  /** Returns the part of the page's region whose cells name an entry. */
  public Box region(int entry, Box pageRegion) throws CorruptIndexException {
    int grid = isSecondary(entry) ? secondaryAt : HEADER_LENGTH;
    int linesX = byteAt(grid);
    int linesY = byteAt(grid + 1);
    int cell = grid + 2 + (linesX + linesY) * keyBytes;
    Box region = Box.EMPTY;
    for (int x = 0; x <= linesX; x++) {
      for (int y = 0; y <= linesY; y++) {
        if (byteAt(cell++) == entry) {
          Box box = pageRegion;
          box = x == 0 ? box : line(grid, x - 1).high(box);
          box = x == linesX ? box : line(grid, x).low(box);
          box = y == 0 ? box : line(grid, linesX + y - 1).high(box);
          box = y == linesY ? box : line(grid, linesX + y).low(box);
          region = box.isEmpty() ? region : region.union(box);
        }
      }
    }
    // Overflow buckets share one cell, which names none of them.
    return region.isEmpty() ? entry(entry).bounds() : region;
  }

  private Split line(int grid, int number) {
    boolean isX = number < byteAt(grid);
    return new Split(isX ? Axis.X : Axis.Y, key(grid + 2 + number * keyBytes, isX ? baseX : baseY));
  }

  private long key(int at, long base) {
    return base + (BitPacker.word(bytes, at) & keyMask);
  }

  private long unsigned(int at, int width) {
    return BitPacker.word(bytes, at) & mask(width);
  }

  private static long mask(int width) {
    return -1L >>> (Long.SIZE - Byte.SIZE * width);
  }

  private int byteAt(int at) {
    return bytes[at] & 0xFF;
  }

  private void check(boolean valid, String what) throws CorruptIndexException {
    if (!valid) {
      throw corrupt(what);
    }
  }

  private CorruptIndexException corrupt(String what) {
    return new CorruptIndexException(
        "bad " + what + " in the directory page at " + self.pointer(),
        "grid of field \"" + field.name() + "\"");
  }
}
