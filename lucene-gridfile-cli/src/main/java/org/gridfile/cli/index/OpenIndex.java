// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesDirectoryReaderWrapper;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOSupplier;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.codec.internal.format.GridField;

/**
 * An index that is open for reading, and the point field that a command is about.
 *
 * @param layout the columns, or null if another program wrote the index
 */
public record OpenIndex(Directory directory, IndexSearcher searcher, FieldInfo field, Layout layout)
    implements Closeable {
  public static final String FIELD_HELP = "The point field, if the index has several.";

  /** {@code field} is null for the only one. */
  public static OpenIndex open(Path path, String field) throws IOException {
    Directory directory = directory(path);
    DirectoryReader reader = null;
    try {
      reader = opening(path, () -> DirectoryReader.open(directory));
      FieldInfos fields = FieldInfos.getMergedFieldInfos(reader);
      if (fields.getSoftDeletesField() != null) {
        reader = new SoftDeletesDirectoryReaderWrapper(reader, fields.getSoftDeletesField());
      }
      IndexSearcher searcher = new IndexSearcher(reader);
      searcher.setQueryCache(null);
      Layout layout = Layout.of(reader.getIndexCommit().getUserData());
      FieldInfo chosen = choose(fields, field, path);
      return new OpenIndex(
          directory, searcher, chosen, chosen.name.equals(Layout.FIELD) ? layout : null);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      throw e;
    }
  }

  /** Opens a directory that holds an index. Unlike Lucene, it creates none. */
  public static Directory directory(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new Failure(
          path
              + (Files.exists(path) ? " is a file, not an index" : ": no such directory")
              + "; make an index with 'gridfile index FILE DIR'");
    }
    Directory directory = FSDirectory.open(path);
    if (!DirectoryReader.indexExists(directory)) {
      directory.close();
      throw new Failure(path + " holds no Lucene index");
    }
    return directory;
  }

  public static SegmentInfos lastCommit(Path path, Directory directory) throws IOException {
    return opening(path, () -> SegmentInfos.readLatestCommit(directory));
  }

  /** Runs a step that loads codecs by name, which Lucene refuses with an unchecked exception. */
  public static <T> T opening(Path path, IOSupplier<T> step) throws IOException {
    try {
      return step.get();
    } catch (IllegalArgumentException e) {
      throw new Failure(path + ": " + e.getMessage() + lineHint());
    }
  }

  public static String lineHint() {
    return Version.LATEST.major < 10
        ? "\nIf Lucene 10 wrote the index, set GRIDFILE_LUCENE=10."
        : "";
  }

  private static FieldInfo choose(FieldInfos fields, String name, Path path) {
    List<FieldInfo> candidates = new ArrayList<>();
    for (FieldInfo field : fields) {
      if (GridField.supports(field)) {
        if (field.name.equals(name)) {
          return field;
        }
        candidates.add(field);
      }
    }
    if (candidates.isEmpty()) {
      throw new Failure(path + " has no field of 2D points");
    }
    if (name == null && candidates.size() == 1) {
      return candidates.get(0);
    }
    throw Failure.usage(
        path
            + (name == null
                ? " has several fields of 2D points"
                : " has no field of 2D points named " + Failure.quote(name))
            + "; pass --field with one of "
            + candidates.stream()
                .map(field -> Failure.quote(field.name))
                .collect(Collectors.joining(", ")));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(searcher.getIndexReader(), directory);
  }
}
