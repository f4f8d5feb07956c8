// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.RandomAccessInput;

/** Reads the sums of one field's directory entries. It is for one thread. */
public final class SumsReader {
  /** The length of a field in the list at the end of the file, and of a page in a field's table. */
  private static final int ROW_BYTES = 16;

  /** One field's part of a file. Threads may share one. */
  public record Table(IndexInput file, int pages, long pointer) {
    /** Returns the field's bytes in the file. */
    public long bytes() throws IOException {
      SumsReader reader = new SumsReader(this);
      return pointer + (long) pages * ROW_BYTES - reader.in.readLong(pointer + Long.BYTES);
    }
  }

  private final Table table;
  private final RandomAccessInput in;

  // The page that was last asked about, and where its block's numbers start.
  private long page = -1;
  private long start;
  private int width;

  public SumsReader(Table table) throws IOException {
    this.table = table;
    in = table.file.clone().randomAccessSlice(0, table.file.length());
  }

  /** Returns the table of each field that has sums, by the field's number. */
  public static Map<Integer, Table> readTables(IndexInput file) throws IOException {
    long end = file.length() - CodecUtil.footerLength() - Integer.BYTES;
    file.seek(end);
    long list = end - Integer.toUnsignedLong(file.readInt()) * ROW_BYTES;
    check(list >= 0, "list of fields", file);
    file.seek(list);
    Map<Integer, Table> tables = new HashMap<>();
    while (file.getFilePointer() < end) {
      int field = file.readInt();
      Table table = new Table(file, file.readInt(), file.readLong());
      check(
          table.pages > 0
              && table.pointer >= 0
              && table.pointer <= list - (long) table.pages * ROW_BYTES,
          "table of pages",
          file);
      tables.put(field, table);
    }
    return tables;
  }

  /** Returns the sums of one of a page's entries. */
  public Sums read(DirectoryEntry parent, DirectoryEntry entry) throws IOException {
    if (parent.pointer() != page) {
      find(parent.pointer());
    }
    long at = start + 2L * width * entry.slot();
    check(at + 2L * width <= table.pointer, "block", table.file);
    // A table follows every block, so a whole long can be read.
    long mask = -1L >>> (Long.SIZE - Byte.SIZE * width);
    return Sums.least(entry).plus(new Sums(in.readLong(at) & mask, in.readLong(at + width) & mask));
  }

  private void find(long wanted) throws IOException {
    int low = 0;
    for (int high = table.pages - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (in.readLong(table.pointer + (long) middle * ROW_BYTES) < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    long row = table.pointer + (long) low * ROW_BYTES;
    long block = in.readLong(row + Long.BYTES);
    check(
        in.readLong(row) == wanted && block >= 0 && block < table.pointer,
        "table of pages",
        table.file);
    width = in.readByte(block);
    check(width >= 1 && width <= Long.BYTES, "block", table.file);
    start = block + 1;
    page = wanted;
  }

  private static void check(boolean valid, String what, IndexInput file)
      throws CorruptIndexException {
    if (!valid) {
      throw new CorruptIndexException("bad " + what + " among the sums", file);
    }
  }
}
