// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.gridfile.cli.console.Failure;

/**
 * A file as text, unzipped and decoded. Its start can be looked at before it is parsed, and no
 * parser can read on for ever within one record.
 */
public final class TextInput extends Reader {
  /** The most characters in a row, or in a GeoJSON feature. */
  static final int MAX_RECORD = 16 << 20;

  private static final int HEAD_LENGTH = 1 << 20;

  /** More than any of the parsers reads ahead. */
  private static final int READ_AHEAD = 1 << 16;

  private final Reader text;
  private final String head;
  private int headPosition;
  private long recordLine = 1;
  private long recordLength;

  /** {@code charset} is null to detect it. */
  public TextInput(InputStream in, Charset charset, Consumer<String> notes) throws IOException {
    text = new TextDecoder(unzip(in), charset, notes);
    StringBuilder start = new StringBuilder();
    char[] buffer = new char[8192];
    for (int n; start.length() < HEAD_LENGTH && (n = text.read(buffer)) >= 0; ) {
      start.append(buffer, 0, n);
    }
    head = start.toString();
  }

  private static InputStream unzip(InputStream raw) throws IOException {
    InputStream in =
        new BufferedInputStream(raw) {
          /** At 0, which a slow pipe can give, the JDK drops all later members of a gzip file. */
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    in.mark(4);
    String magic = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
    in.reset();
    if (magic.equals("PK\3\4")) {
      throw new Failure("this is a zip archive or a workbook; unpack it, or save it as CSV");
    }
    return magic.startsWith("\037\213") ? new GZIPInputStream(in, 1 << 16) : in;
  }

  /** Returns the first million characters or so. */
  public String head() {
    return head;
  }

  /** Makes reading start at a place in the head. */
  public void startAt(int position) {
    headPosition = position;
  }

  /** Tells that a parser is about to read the record that starts on a line. */
  public void startRecord(long line) {
    recordLine = line;
    recordLength = 0;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (recordLength > MAX_RECORD + READ_AHEAD) {
      throw new Failure(
          "line "
              + recordLine
              + ": the record is longer than the limit of "
              + MAX_RECORD
              + " characters; is a quote or a bracket left open?");
    }
    int count = Math.min(length, head.length() - headPosition);
    if (count > 0) {
      head.getChars(headPosition, headPosition + count, target, offset);
      headPosition += count;
    } else {
      count = text.read(target, offset, length);
    }
    recordLength += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
