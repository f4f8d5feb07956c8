// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * The lines of a log, unzipped and decoded. Unlike {@link TextInput}, it reads on past damage, so
 * that a bad byte or an endless line costs only that line.
 */
public final class Lines {
  /** A longer line is cut to one character more than this. */
  public static final int MAX_LENGTH = TextInput.MAX_RECORD;

  private final Reader text;
  private final char[] buffer = new char[8192];
  private int position;
  private int limit;
  private char previous;

  public Lines(InputStream raw) throws IOException {
    InputStream in = TextInput.unzip(raw);
    Charset shown = Encodings.ofStart(ByteBuffer.wrap(TextInput.peek(in)));
    text = new InputStreamReader(in, shown != null ? shown : StandardCharsets.UTF_8);
  }

  /** Returns the next line, with U+FFFD for what is not text, or null at the end. */
  public String next() throws IOException {
    StringBuilder line = new StringBuilder();
    while (position < limit || fill()) {
      char c = buffer[position++];
      boolean ends = c == '\r' || (c == '\n' && previous != '\r');
      previous = c;
      if (ends) {
        return line.toString();
      }
      // Files that were joined have a byte order mark at the start of any line.
      boolean dropped = c == '\n' || (c == '\uFEFF' && line.isEmpty());
      if (!dropped && line.length() <= MAX_LENGTH) {
        line.append(c);
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = text.read(buffer);
    return limit > 0;
  }
}
