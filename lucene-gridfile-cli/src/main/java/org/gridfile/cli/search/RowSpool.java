// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.Closeable;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IOUtils;
import org.gridfile.cli.console.TempDirectory;
import org.gridfile.cli.data.Row.Cell;

/** A temporary file of numbered rows, which can be read back in any order. */
final class RowSpool implements Closeable {
  private static final String FILE = "rows";

  private long[] starts = new long[0];
  private final TempDirectory scratch;
  private final Directory directory;
  private IndexOutput out;
  private IndexInput in;

  RowSpool(boolean onDisk) throws IOException {
    scratch = onDisk ? new TempDirectory() : null;
    directory = scratch != null ? FSDirectory.open(scratch.path()) : new ByteBuffersDirectory();
    out = directory.createOutput(FILE, IOContext.DEFAULT);
  }

  void put(int number, Map<String, Cell> row) throws IOException {
    starts = ArrayUtil.grow(starts, number + 1);
    starts[number] = out.getFilePointer();
    out.writeVInt(row.size());
    for (Map.Entry<String, Cell> cell : row.entrySet()) {
      out.writeString(cell.getKey());
      out.writeString(cell.getValue().text());
      out.writeVInt(cell.getValue().isJson() ? 1 : 0);
    }
  }

  Map<String, Cell> get(int number) throws IOException {
    if (in == null) {
      out.close();
      out = null;
      in = directory.openInput(FILE, IOContext.DEFAULT);
    }
    in.seek(starts[number]);
    Map<String, Cell> row = new HashMap<>();
    for (int left = in.readVInt(); left > 0; left--) {
      row.put(in.readString(), new Cell(in.readString(), in.readVInt() == 1));
    }
    return row;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(out, in, directory, scratch);
  }
}
