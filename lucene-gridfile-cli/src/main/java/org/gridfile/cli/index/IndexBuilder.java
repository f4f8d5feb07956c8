// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.index.ConcurrentMergeScheduler;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexCommit;
import org.apache.lucene.index.IndexDeletionPolicy;
import org.apache.lucene.index.IndexFileNames;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexWriterConfig.OpenMode;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.util.IOUtils;
import org.gridfile.cli.console.Cleanup;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.data.Row.Cell;

/**
 * Writes rows to an index in one commit. If it is closed before the commit, the index is unchanged.
 */
public final class IndexBuilder implements Closeable {
  /** What to do with an index that is there already. */
  public enum Existing {
    REFUSE,
    REPLACE,
    APPEND
  }

  private final Path path;
  private final boolean madeDirectory;
  private final Directory directory;
  private final Layout source;
  private final Cleanup cleanup;
  private volatile IndexWriter writer;
  private Layout layout;
  private boolean appending;

  public IndexBuilder(Path path, Layout source) throws IOException {
    this.path = path;
    this.source = source;
    madeDirectory = !Files.exists(path);
    // Mapped files would count as the process's memory, and grow with the rows.
    directory = new NIOFSDirectory(path);
    cleanup = new Cleanup(this::rollBack);
  }

  /** Returns settings that keep documents in order and leave merge errors to the caller. */
  public static IndexWriterConfig config(Codec codec) {
    ConcurrentMergeScheduler merges =
        new ConcurrentMergeScheduler() {
          @Override
          protected void handleMergeException(Throwable e) {
            // The writer throws it again at its next call; here it would print a stack trace.
          }
        };
    merges.disableAutoIOThrottle();
    merges.setMaxMergesAndThreads(2, 1);
    return new IndexWriterConfig()
        .setCodec(codec)
        .setCommitOnClose(false)
        .setMergeScheduler(merges)
        .setMergePolicy(new LogByteSizeMergePolicy());
  }

  public void open(Codec codec, Existing existing) throws IOException {
    if (!DirectoryReader.indexExists(directory)) {
      checkHoldsNothingElse();
    }
    layoutToExtend(existing);
    IndexWriterConfig config =
        config(codec)
            .setOpenMode(existing == Existing.REPLACE ? OpenMode.CREATE : OpenMode.CREATE_OR_APPEND)
            .setIndexDeletionPolicy(new KeepUntilCommit());
    writer = OpenIndex.opening(path, () -> new IndexWriter(directory, config));
    // Another run may have committed before this one got the lock.
    Layout extended = layoutToExtend(existing);
    appending = extended != null;
    layout = appending ? extended : source;
    if (source.ofFeatures()) {
      layout.markAsFeatures();
    }
    source.columns().forEach(column -> layout.add(nameInIndex(column)));
  }

  /** Lucene's default policy drops earlier commits on opening, even if the run then fails. */
  private static final class KeepUntilCommit extends IndexDeletionPolicy {
    @Override
    public void onInit(List<? extends IndexCommit> commits) {}

    @Override
    public void onCommit(List<? extends IndexCommit> commits) {
      commits.subList(0, commits.size() - 1).forEach(IndexCommit::delete);
    }
  }

  /** Lucene would delete any file whose name looks like one of its own. */
  private void checkHoldsNothingElse() throws IOException {
    List<String> files = List.of(directory.listAll());
    boolean leftByKilledRun =
        files.contains(IndexWriter.WRITE_LOCK_NAME)
            && files.stream().allMatch(IndexBuilder::isLucenes);
    if (!files.isEmpty() && !leftByKilledRun) {
      throw new Failure(path + " holds other files; name a new or empty directory for the index");
    }
  }

  private static boolean isLucenes(String file) {
    return file.equals(IndexWriter.WRITE_LOCK_NAME)
        || file.startsWith(IndexFileNames.PENDING_SEGMENTS)
        || IndexFileNames.CODEC_FILE_PATTERN.matcher(file).matches();
  }

  /** Checks that the index may be written, and returns its layout if rows will be appended. */
  private Layout layoutToExtend(Existing mode) throws IOException {
    if (mode == Existing.REPLACE || !DirectoryReader.indexExists(directory)) {
      return null;
    }
    if (mode == Existing.REFUSE) {
      throw new Failure(path + " already holds an index; pass --replace or --append");
    }
    Layout existing = Layout.of(OpenIndex.lastCommit(path, directory).getUserData());
    if (existing == null) {
      throw new Failure("another program wrote " + path + ", so rows cannot be appended to it");
    }
    if (existing.type() != source.type()) {
      throw new Failure(
          path
              + " holds "
              + existing.type()
              + " points, but the file has "
              + source.type()
              + " points");
    }
    return existing;
  }

  /** An appended file may have other names for the coordinates. */
  private String nameInIndex(String column) {
    if (source.isCoordinate(column)) {
      return column.equals(source.first()) ? layout.first() : layout.second();
    }
    if (layout.isCoordinate(column)) {
      throw new Failure(
          "the column "
              + Failure.quote(column)
              + " is a coordinate in "
              + path
              + ", but not in the file; rename it");
    }
    return column;
  }

  /** Stores text as strings, and other JSON values as bytes. */
  public void add(Row row) throws IOException {
    List<IndexableField> document = new ArrayList<>();
    document.add(layout.type().newField(row.first(), row.second()));
    for (Map.Entry<String, Cell> entry : row.cells().entrySet()) {
      String column = nameInIndex(entry.getKey());
      Cell cell = entry.getValue();
      layout.add(column);
      document.add(
          cell.isJson()
              ? new StoredField(column, cell.text().getBytes(StandardCharsets.UTF_8))
              : new StoredField(column, cell.text()));
    }
    writer.addDocument(document);
  }

  public void commit() throws IOException {
    if (!appending) {
      writer.forceMerge(1);
    }
    writer.setLiveCommitData(layout.toCommitData().entrySet());
    writer.commit();
  }

  private void rollBack() throws IOException {
    if (writer != null) {
      writer.rollback();
      if (!DirectoryReader.indexExists(directory) && directory.listAll().length == 1) {
        Files.deleteIfExists(path.resolve(IndexWriter.WRITE_LOCK_NAME));
      }
    }
    if (madeDirectory && directory.listAll().length == 0) {
      Files.delete(path);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(cleanup, directory);
  }
}
