// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.read;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.store.IndexInput;
import org.gridfile.codec.internal.format.Bucket;
import org.gridfile.codec.internal.format.DirectoryEntry;
import org.gridfile.codec.internal.format.GridField;
import org.gridfile.codec.internal.format.Keys;
import org.gridfile.codec.internal.format.Sums;
import org.gridfile.codec.internal.format.SumsReader;
import org.gridfile.core.internal.Box;

/** One field's twin grid file in one segment. */
public final class GridPointValues extends PointValues {
  private final GridField field;
  private final GridFileInputs inputs;

  private final SumsReader.Table sums;

  /** The sums are null if the field has none. */
  public GridPointValues(
      GridField field, IndexInput index, IndexInput data, SumsReader.Table sums) {
    this.sums = sums;
    this.field = field;
    this.inputs = new GridFileInputs(field, index, data);
  }

  /**
   * Returns the grid behind the values that a reader gave for a field, or null if there is none
   * that provably has the same points.
   *
   * <p>Hosts wrap readers and their values for cancellation and access control. A wrapper that
   * shares its delegate's core cache key vouches for the same doc IDs and content, deletions aside.
   */
  public static GridPointValues behind(LeafReader reader, String field, PointValues values)
      throws IOException {
    if (values instanceof GridPointValues grid) {
      return grid;
    }
    if (values == null) {
      return null;
    }
    LeafReader inner;
    if (reader instanceof FilterLeafReader filter) {
      inner = filter.getDelegate();
    } else if (reader instanceof FilterCodecReader filter) {
      inner = filter.getDelegate();
    } else {
      return null;
    }
    IndexReader.CacheHelper outerCore = reader.getCoreCacheHelper();
    IndexReader.CacheHelper innerCore = inner.getCoreCacheHelper();
    if (outerCore == null || innerCore == null || outerCore.getKey() != innerCore.getKey()) {
      return null;
    }
    GridPointValues grid = behind(inner, field, inner.getPointValues(field));
    return grid != null && grid.size() == values.size() ? grid : null;
  }

  public GridField field() {
    return field;
  }

  /** Returns whether its cursors give {@linkplain PointCursor#sums sums}. */
  public boolean hasSums() {
    return sums != null;
  }

  /** Returns the bytes that its sums take. */
  public long sumBytes() throws IOException {
    return sums == null ? 0 : sums.bytes();
  }

  /** Compares the stored sums with those of the points. */
  void checkSums() throws IOException {
    if (hasSums()) {
      try (GridCursor cursor = cursor()) {
        checkSums(cursor, cursor.root());
      }
    }
  }

  private Sums checkSums(GridCursor cursor, DirectoryEntry entry) throws IOException {
    if (!entry.isPage()) {
      Bucket bucket = cursor.bucket(entry);
      bucket.decodePoints();
      return Sums.of(bucket.xs(), bucket.ys(), 0, bucket.count());
    }
    Sums total = Sums.ZERO;
    for (DirectoryEntry child : cursor.children(entry, Box.ALL)) {
      Sums found = checkSums(cursor, child);
      Sums stored = cursor.sums(entry, child);
      if (!found.equals(stored)) {
        throw new CorruptIndexException(
            "the directory has " + stored + " for points whose keys add up to " + found,
            "grid of field \"" + field.name() + "\"");
      }
      total = total.plus(found);
    }
    return total;
  }

  /** Opens a cursor for the calling thread. */
  public GridCursor cursor() {
    return new GridCursor(inputs.fork(), sums);
  }

  @Override
  public PointTree getPointTree() {
    return new GridPointTree(inputs.fork());
  }

  @Override
  public byte[] getMinPackedValue() {
    Box bounds = field.root().bounds();
    return Keys.pack(bounds.minX(), bounds.minY(), new byte[2 * field.bytesPerDim()]);
  }

  @Override
  public byte[] getMaxPackedValue() {
    Box bounds = field.root().bounds();
    return Keys.pack(bounds.maxX(), bounds.maxY(), new byte[2 * field.bytesPerDim()]);
  }

  @Override
  public int getNumDimensions() {
    return 2;
  }

  @Override
  public int getNumIndexDimensions() {
    return 2;
  }

  @Override
  public int getBytesPerDimension() {
    return field.bytesPerDim();
  }

  @Override
  public long size() {
    return field.root().count();
  }

  @Override
  public int getDocCount() {
    return field.docCount();
  }
}
