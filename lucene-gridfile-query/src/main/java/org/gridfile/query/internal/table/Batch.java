// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;

/**
 * Some points or documents, each with the row of its cell. Only the arrays that the recorders need
 * are set, and they may belong to a bucket.
 */
public final class Batch {
  public int size;
  public int[] rows = new int[0];
  public int[] docs = rows;
  public long[] xs = new long[0];
  public long[] ys = xs;

  /** What to add to a doc ID to get that in the searcher's reader. */
  public int docBase;

  /** 1 to add the points, or -1 to take them away. */
  public int sign = 1;

  /** Makes a batch with its own arrays of rows and documents. */
  public static Batch ofDocs(int capacity) {
    Batch batch = new Batch();
    batch.rows = new int[capacity];
    batch.docs = new int[capacity];
    return batch;
  }

  /** Appends a document, and returns whether the arrays are now full. */
  public boolean add(int doc, int row) {
    docs[size] = doc;
    rows[size++] = row;
    return size == rows.length;
  }

  /** Receives batches, each valid during the call. */
  @FunctionalInterface
  public interface Consumer {
    void accept(Batch batch) throws IOException;
  }
}
