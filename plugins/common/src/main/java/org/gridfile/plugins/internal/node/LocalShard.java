// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.node;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.util.function.BooleanSupplier;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.gridfile.plugins.internal.search.SearchStats;

/**
 * A shard on this node, of an open or a closed index.
 *
 * @param isStarted whether it has recovered, so that its directory is complete
 */
public record LocalShard(
    String index,
    int number,
    Directory directory,
    BooleanSupplier isStarted,
    SearchStats searches) {
  public LocalShard(String index, int number, Directory directory, BooleanSupplier isStarted) {
    this(index, number, directory, isStarted, new SearchStats());
  }

  /**
   * Returns whether any segment is a grid. Opening the last commit would miss new segments and
   * older commits, which a host may start from, so this looks into the small file that describes
   * each segment.
   */
  boolean hasGrids() throws IOException {
    for (String file : directory.listAll()) {
      if (file.endsWith(".si") && text(file).contains(SegmentLabel.ATTRIBUTE)) {
        return true;
      }
    }
    return false;
  }

  private String text(String file) throws IOException {
    try (IndexInput in = directory.openInput(file, IOContext.READONCE)) {
      byte[] bytes = new byte[Math.toIntExact(in.length())];
      in.readBytes(bytes, 0, bytes.length);
      return new String(bytes, StandardCharsets.ISO_8859_1);
    } catch (FileNotFoundException | NoSuchFileException merged) {
      return "";
    }
  }
}
