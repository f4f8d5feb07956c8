// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexNotFoundException;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.internal.convert.KeptFormatsCodec;
import org.gridfile.codec.internal.convert.RewritePolicy;
import org.gridfile.codec.internal.wrap.SupportedLucene;
import org.gridfile.codec.internal.wrap.WrappedCodec;

/**
 * Rewrites an existing index in place, to the grid or back to Lucene's BKD tree.
 *
 * <p>Each segment is rewritten on its own. Documents keep their order, blocks and fields, and the
 * index keeps its sort and commit data. Soft-deleted documents stay; hard-deleted ones are dropped,
 * as in any merge. A per-field format that cannot write when it is found by its name, such as a
 * Bloom filter's, gives way to the default unless the caller supplies the codec. The result is one
 * new commit, so the disk needs room for a second copy of the index, and an interrupted conversion
 * leaves the index as it was.
 *
 * <p>Every method throws {@link IndexNotFoundException} if the directory holds no index, {@link
 * LockObtainFailedException} if a writer has it open, and {@link IllegalArgumentException} if it
 * keeps earlier commits, which the conversion would delete.
 */
public final class IndexConverter {
  private IndexConverter() {}

  /**
   * Stores the 2D points as grids with the default options. The rest is written by Lucene's default
   * codec, with the per-field formats and the stored-field compression that the index has now.
   */
  public static void toGrid(Directory directory) throws IOException {
    convert(directory, stock -> GridFileCodec.builder().wrap(stock).build(), segment -> true);
  }

  /** Rewrites every segment with the given codec, also those that are grids already. */
  public static void toGrid(Directory directory, GridFileCodec codec) throws IOException {
    Objects.requireNonNull(codec, "codec");
    convert(directory, stock -> codec, segment -> true);
  }

  /**
   * Rewrites the segments of a {@link GridFileCodec} with Lucene's default codec, so that the index
   * opens without this library. Per-field formats and stored-field compression are kept.
   */
  public static void toBkd(Directory directory) throws IOException {
    convert(directory, stock -> stock, IndexConverter::isGrid);
  }

  /**
   * Rewrites the segments of a {@link GridFileCodec} with the given codec.
   *
   * @throws IllegalArgumentException if it writes grids, or readers could not find it by its name
   */
  public static void toBkd(Directory directory, Codec codec) throws IOException {
    if (WrappedCodec.writesGrids(Objects.requireNonNull(codec, "codec"))) {
      throw new IllegalArgumentException(
          "the codec " + codec.getName() + " writes grids; pass the codec that it wraps");
    }
    if (!Codec.availableCodecs().contains(codec.getName())) {
      throw new IllegalArgumentException(
          "no reader could open segments of the codec "
              + codec.getName()
              + "; register it in META-INF/services");
    }
    convert(directory, stock -> codec, IndexConverter::isGrid);
  }

  private static boolean isGrid(SegmentCommitInfo segment) {
    return WrappedCodec.writesGrids(segment.info.getCodec());
  }

  private static void convert(
      Directory directory, Function<Codec, Codec> target, Predicate<SegmentCommitInfo> wanted)
      throws IOException {
    SupportedLucene.check();
    if (!DirectoryReader.indexExists(directory)) {
      throw new IndexNotFoundException("no Lucene index in " + directory);
    }
    // The writer's settings are read from the index, so the lock must come before the writer.
    try (Lock lock = lock(directory)) {
      Directory locked = lockedBy(lock, directory);
      SegmentInfos segments = SegmentInfos.readLatestCommit(directory);
      refuseEarlierCommits(directory, segments);
      FieldInfos fields;
      Codec codec;
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        fields = FieldInfos.getMergedFieldInfos(reader);
        codec = target.apply(new KeptFormatsCodec(reader, segments));
      }
      MergePolicy policy = new RewritePolicy(segments, wanted, fields.getSoftDeletesField());
      IndexWriterConfig config = config(fields, segments).setCodec(codec).setMergePolicy(policy);
      try (IndexWriter writer = new IndexWriter(locked, config)) {
        writer.forceMerge(1);
        writer.commit();
      } catch (IOException | RuntimeException e) {
        // A failed writer leaves its segments, perhaps on a full disk. The next one deletes them.
        IOUtils.closeWhileHandlingException(
            () -> new IndexWriter(locked, config(fields, segments)).rollback());
        throw e;
      }
    }
  }

  private static IndexWriterConfig config(FieldInfos fields, SegmentInfos segments) {
    IndexWriterConfig config =
        new IndexWriterConfig()
            .setOpenMode(IndexWriterConfig.OpenMode.APPEND)
            .setCommitOnClose(false)
            .setMergeScheduler(new SerialMergeScheduler())
            .setParentField(fields.getParentField())
            .setSoftDeletesField(fields.getSoftDeletesField());
    keepSort(segments, config);
    return config;
  }

  private static Lock lock(Directory directory) throws IOException {
    try {
      return directory.obtainLock(IndexWriter.WRITE_LOCK_NAME);
    } catch (LockObtainFailedException e) {
      throw new LockObtainFailedException(
          "the index is locked by a writer; close it before converting (" + e.getMessage() + ")",
          e);
    }
  }

  /** Lends a writer a lock that its owner will release. */
  private static Directory lockedBy(Lock lock, Directory directory) {
    return new FilterDirectory(directory) {
      @Override
      public Lock obtainLock(String name) {
        return new Lock() {
          @Override
          public void ensureValid() throws IOException {
            lock.ensureValid();
          }

          @Override
          public void close() {}
        };
      }
    };
  }

  private static void refuseEarlierCommits(Directory directory, SegmentInfos latest)
      throws IOException {
    for (IndexCommit commit : DirectoryReader.listCommits(directory)) {
      // A conversion that was killed just after its commit leaves the one that it replaced.
      if (commit.getGeneration() != latest.getGeneration()
          && !RewritePolicy.isRewriteOf(latest, commit.getGeneration())) {
        throw new IllegalArgumentException(
            "the index keeps the earlier commit "
                + commit.getSegmentsFileName()
                + ", which converting would delete; release it first, by opening and closing an"
                + " IndexWriter with the default deletion policy");
      }
    }
  }

  /** Keeps the leading sort fields that all segments share, which is what a writer accepts. */
  private static void keepSort(SegmentInfos segments, IndexWriterConfig config) {
    List<SortField> shared = null;
    for (SegmentCommitInfo segment : segments) {
      Sort sort = segment.info.getIndexSort();
      List<SortField> own = sort == null ? List.of() : Arrays.asList(sort.getSort());
      shared = shared == null ? new ArrayList<>(own) : shared;
      while (shared.size() > own.size() || !shared.equals(own.subList(0, shared.size()))) {
        shared.remove(shared.size() - 1);
      }
    }
    if (shared != null && !shared.isEmpty()) {
      config.setIndexSort(new Sort(shared.toArray(new SortField[0])));
    }
  }
}
