// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.console;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.util.IOUtils;

/** A temporary directory that is deleted on closing, or when a signal ends the process. */
public final class TempDirectory implements Closeable {
  private final Path path;
  private final Cleanup cleanup;

  public TempDirectory() throws IOException {
    path = Files.createTempDirectory("gridfile");
    cleanup = new Cleanup(() -> IOUtils.rm(path));
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    cleanup.close();
  }
}
