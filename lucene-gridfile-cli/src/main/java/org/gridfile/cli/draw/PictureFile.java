// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gridfile.cli.console.Failure;

/** Keeps a picture from being written over a file of the user's. */
public final class PictureFile {
  /** The help of the option that turns the check off. */
  public static final String REPLACE_HELP = "Write over a file that this command did not draw.";

  private PictureFile() {}

  /** {@code mark} is a text near the start of every picture of this kind. */
  public static void checkFree(Path file, String mark) throws IOException {
    if (!Files.isRegularFile(file)) {
      return;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(512), StandardCharsets.ISO_8859_1);
      if (!start.isEmpty() && !start.contains(mark)) {
        throw new Failure(
            file + " exists, and is not an earlier drawing; pass --replace to write over it");
      }
    }
  }
}
