// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.store.LockObtainFailedException;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.ExitCode;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.index.OpenIndex;

/** Turns whatever stopped a command into a message and an exit code. */
final class Errors {
  private Errors() {}

  static ExitCode report(Throwable thrown, Console console) {
    // A merge's I/O error arrives as the cause of a closed writer.
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      Failure failure = explain(cause);
      if (failure != null) {
        if (failure.exitCode() != ExitCode.BROKEN_PIPE) {
          console.warn(failure.getMessage());
        }
        return failure.exitCode();
      }
    }
    console.warn("this is a bug in gridfile; please report it with these lines");
    thrown.printStackTrace(console.err());
    return ExitCode.INTERNAL;
  }

  /** Returns null if the user can do nothing about it. */
  private static Failure explain(Throwable e) {
    if (e instanceof Failure failure) {
      return failure;
    } else if (e instanceof OutOfMemoryError) {
      return new Failure("out of memory; give Java more, as with JAVA_OPTS=-Xmx2g");
    } else if (e instanceof CorruptIndexException) {
      return new Failure(ExitCode.DAMAGED, "the index is damaged: " + e.getMessage());
    } else if (e instanceof IndexFormatTooNewException) {
      return new Failure(
          "a newer release wrote the index: " + e.getMessage() + OpenIndex.lineHint());
    } else if (e instanceof IndexFormatTooOldException) {
      return new Failure("the index is too old to read: " + e.getMessage());
    } else if (e instanceof LockObtainFailedException) {
      return new Failure(
          "another program is writing to the index; stop it first. " + e.getMessage());
    } else if (e instanceof NoSuchFileException missing) {
      return new Failure(missing.getFile() + ": no such file or directory");
    } else if (e instanceof AccessDeniedException denied) {
      return new Failure(denied.getFile() + ": permission denied");
    } else if (e instanceof FileAlreadyExistsException exists) {
      return new Failure(exists.getFile() + ": a file of that name is in the way");
    } else if (e instanceof IOException) {
      String message = e.getMessage() != null ? e.getMessage() : e.toString();
      return new Failure(
          message.equals("Broken pipe") ? ExitCode.BROKEN_PIPE : ExitCode.FAILED, message);
    }
    return null;
  }
}
