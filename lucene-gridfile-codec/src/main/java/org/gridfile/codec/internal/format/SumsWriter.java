// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.CodecUtil;
import org.apache.lucene.internal.hppc.LongArrayList;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.PointBuffer;

/** Writes the sums of each directory entry's keys, which {@link SumsReader} reads. */
public final class SumsWriter {
  /** Where a field's table of pages is. */
  private record Table(int field, int pages, long pointer) {}

  private record Key(boolean isPage, long pointer) {
    Key(DirectoryEntry entry) {
      this(entry.isPage(), entry.pointer());
    }
  }

  private final IndexOutput out;
  private final BitPacker packer = new BitPacker();
  private final List<Table> tables = new ArrayList<>();

  /** The entries that are not yet in a page. */
  private final Map<Key, Sums> pending = new HashMap<>();

  /** The pointer of each of the field's pages, and then that of its block. */
  private final LongArrayList pointers = new LongArrayList();

  /** The header must be written. */
  public SumsWriter(IndexOutput out) {
    this.out = out;
  }

  /** Notes the points {@code from..to} of a bucket that has just been written. */
  public void addBucket(DirectoryEntry bucket, PointBuffer points, int from, int to) {
    pending.put(new Key(bucket), Sums.of(points.keys(Axis.X), points.keys(Axis.Y), from, to));
  }

  /** Writes the block of a page that has just been written. */
  public void addPage(DirectoryEntry page, List<DirectoryEntry> entries) throws IOException {
    long[] excess = new long[2 * entries.size()];
    Sums total = Sums.ZERO;
    long bits = 0;
    for (int i = 0; i < entries.size(); i++) {
      Sums own = pending.remove(new Key(entries.get(i)));
      Sums least = Sums.least(entries.get(i));
      total = total.plus(own);
      excess[2 * i] = own.x() - least.x();
      excess[2 * i + 1] = own.y() - least.y();
      bits |= excess[2 * i] | excess[2 * i + 1];
    }
    pending.put(new Key(page), total);
    pointers.add(page.pointer(), out.getFilePointer());
    int width = Math.max(1, BitPacker.bytesFor(BitPacker.bitsRequired(bits)));
    packer.reset(1 + width * excess.length);
    packer.writeBytes(width, 1);
    for (long value : excess) {
      packer.writeBytes(value, width);
    }
    out.writeBytes(packer.bytes(), packer.length());
  }

  /** Ends a field, whose root page was the last. */
  public void endField(int number) throws IOException {
    tables.add(new Table(number, pointers.size() / 2, out.getFilePointer()));
    for (int i = 0; i < pointers.size(); i++) {
      out.writeLong(pointers.get(i));
    }
    pointers.clear();
    pending.clear();
  }

  /** Ends the file, with its footer. */
  public void finish() throws IOException {
    for (Table table : tables) {
      out.writeInt(table.field);
      out.writeInt(table.pages);
      out.writeLong(table.pointer);
    }
    out.writeInt(tables.size());
    CodecUtil.writeFooter(out);
  }
}
