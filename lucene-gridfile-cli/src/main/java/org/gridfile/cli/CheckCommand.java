// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.lucene.index.CheckIndex;
import org.apache.lucene.index.CheckIndex.Status.SegmentInfoStatus;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.store.NoLockFactory;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.ExitCode;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.index.OpenIndex;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Verifies every checksum and structure of an index, and changes nothing.",
    footer = "  gridfile check places")
final class CheckCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The index, which no program may be writing to.")
  Path path;

  @Override
  void run(Console console) throws IOException {
    console.progress("checking");
    try (Directory directory = open();
        CheckIndex check = new CheckIndex(directory)) {
      // CheckIndex would say only that the commit is unreadable, and not why.
      SegmentInfos commit = OpenIndex.lastCommit(path, directory);
      CheckLevel.checkStructures(check);
      CheckIndex.Status status = check.checkIndex();
      if (!status.clean) {
        throw damage(status);
      }
      long documents =
          status.segmentInfos.stream().mapToLong(s -> s.maxDoc - s.liveDocStatus.numDeleted).sum();
      console.print(
          "OK: "
              + Console.count(documents, "document")
              + " in "
              + Console.count(commit.size(), "segment"));
    }
  }

  /** The lock keeps writers out, but a read-only copy cannot be locked. */
  private Directory open() throws IOException {
    Directory directory = OpenIndex.directory(path);
    if (Files.isWritable(path)) {
      return directory;
    }
    directory.close();
    return FSDirectory.open(path, NoLockFactory.INSTANCE);
  }

  private Failure damage(CheckIndex.Status status) {
    StringBuilder message = new StringBuilder(path + " is damaged");
    for (SegmentInfoStatus segment : status.segmentInfos) {
      if (segment.error != null) {
        message.append("\n  segment ").append(segment.name);
        for (Throwable cause = segment.error; cause != null; cause = cause.getCause()) {
          message.append(": ").append(cause.getMessage());
        }
      }
    }
    return new Failure(
        ExitCode.DAMAGED, message + "\nRestore it from a backup, or index the data again.");
  }
}
