// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.ArrayUtil;

/** A set of documents that is read in batches, and can be read more than once. */
@FunctionalInterface
interface HitBatches {
  /** The most documents in a batch, so that memory does not grow with the hits. */
  int MAX_BATCH = 1 << 20;

  /** Passes the documents to a consumer in index order. */
  void forEach(BatchConsumer consumer) throws IOException;

  /** Receives hits. */
  @FunctionalInterface
  interface BatchConsumer {
    /** The doc IDs are relative to the leaf, and ascending. */
    void accept(LeafReaderContext leaf, int[] docs) throws IOException;
  }

  /** Groups the ascending doc IDs of a whole index into batches. A doc ID may repeat. */
  final class Batches {
    private final List<LeafReaderContext> leaves;
    private final BatchConsumer consumer;
    private LeafReaderContext leaf;
    private int[] docs = new int[0];
    private int count;

    Batches(IndexReader reader, BatchConsumer consumer) {
      this.leaves = reader.leaves();
      this.consumer = consumer;
    }

    void add(int doc) throws IOException {
      if (leaf == null || count == MAX_BATCH || doc - leaf.docBase >= leaf.reader().maxDoc()) {
        flush();
        leaf = leaves.get(ReaderUtil.subIndex(doc, leaves));
      }
      docs = ArrayUtil.grow(docs, count + 1);
      docs[count++] = doc - leaf.docBase;
    }

    void flush() throws IOException {
      if (count > 0) {
        consumer.accept(leaf, Arrays.copyOf(docs, count));
      }
      count = 0;
    }
  }
}
