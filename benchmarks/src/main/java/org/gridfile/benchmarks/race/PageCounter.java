// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.MMapDirectory;

/** Notes the distinct 4 KiB pages that are read or prefetched: what a cold index would pay. */
final class PageCounter extends FilterDirectory {
  private static final int PAGE_BITS = 12;

  private final Map<String, BitSet> touched = new HashMap<>();

  PageCounter(Directory directory) {
    super(directory);
  }

  /** Returns the mean pages that one search touches. Opening the index is not counted. */
  static double meanPages(Index index, Workload.Search search, double[][] probes)
      throws IOException {
    try (PageCounter counter = new PageCounter(new MMapDirectory(index.path()));
        DirectoryReader reader = DirectoryReader.open(counter)) {
      IndexSearcher searcher = Index.searcher(reader);
      counter.takePages();
      long pages = 0;
      for (double[] probe : probes) {
        search.run(searcher, probe);
        pages += counter.takePages();
      }
      return (double) pages / probes.length;
    }
  }

  /** Returns the pages touched since the last call. */
  int takePages() {
    int pages = touched.values().stream().mapToInt(BitSet::cardinality).sum();
    touched.values().forEach(BitSet::clear);
    return pages;
  }

  @Override
  public IndexInput openInput(String name, IOContext context) throws IOException {
    BitSet pages = touched.computeIfAbsent(name, unused -> new BitSet());
    return new Input(in.openInput(name, context), pages, 0);
  }

  /** Every other kind of read, random access too, is inherited and ends in these methods. */
  private static final class Input extends IndexInput {
    private final IndexInput in;
    private final BitSet pages;
    private final long start;

    Input(IndexInput in, BitSet pages, long start) {
      super(in.toString());
      this.in = in;
      this.pages = pages;
      this.start = start;
    }

    private void touch(long offset, long length) {
      if (length > 0) {
        long first = start + offset;
        pages.set((int) (first >> PAGE_BITS), (int) ((first + length - 1) >> PAGE_BITS) + 1);
      }
    }

    @SuppressWarnings({"MissingOverride", "UnusedMethod", "EffectivelyPrivate"}) // Lucene 10 only
    public void prefetch(long offset, long length) {
      touch(offset, length);
    }

    @Override
    public byte readByte() throws IOException {
      touch(in.getFilePointer(), 1);
      return in.readByte();
    }

    @Override
    public void readBytes(byte[] bytes, int offset, int length) throws IOException {
      touch(in.getFilePointer(), length);
      in.readBytes(bytes, offset, length);
    }

    @Override
    public IndexInput slice(String description, long offset, long length) throws IOException {
      return new Input(in.slice(description, offset, length), pages, start + offset);
    }

    @Override
    public IndexInput clone() {
      return new Input(in.clone(), pages, start);
    }

    @Override
    public long getFilePointer() {
      return in.getFilePointer();
    }

    @Override
    public void seek(long position) throws IOException {
      in.seek(position);
    }

    @Override
    public long length() {
      return in.length();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
