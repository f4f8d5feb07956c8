// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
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

  /** The most delimiters in a row. Each may cost a parser some fifty bytes. */
  private static final int MAX_DELIMITERS = 500_000;

  private static final int HEAD_LENGTH = 1 << 20;

  /** More than any of the parsers reads ahead. */
  private static final int READ_AHEAD = 1 << 16;

  private final Reader text;
  private final String head;
  private int headPosition;
  private long recordLine = 1;
  private long recordLength;
  private int delimiter = -1;
  private int delimiters;

  /** {@code charset} is null to detect it. */
  public TextInput(InputStream in, Charset charset, Consumer<String> notes) throws IOException {
    this(new TextDecoder(unzip(in), charset, notes));
    Formats.checkText(head);
  }

  private TextInput(Reader text) throws IOException {
    this.text = text;
    StringBuilder start = new StringBuilder();
    char[] buffer = new char[8192];
    for (int n; start.length() < HEAD_LENGTH && (n = text.read(buffer)) >= 0; ) {
      start.append(buffer, 0, n);
    }
    head = start.toString();
  }

  static InputStream unzip(InputStream raw) throws IOException {
    InputStream in =
        new BufferedInputStream(raw) {
          /**
           * Never returns 0. A slow pipe can, and the JDK then drops all later members of a gzip
           * file.
           */
          @Override
          public synchronized int available() {
            return 1;
          }
        };
    byte[] start = peek(in);
    if (start.length > 1 && start[0] == 0x1F && start[1] == (byte) 0x8B) {
      in = new BufferedInputStream(new GZIPInputStream(in, 1 << 16));
      start = peek(in);
    }
    Formats.checkBytes(start);
    return in;
  }

  static byte[] peek(InputStream in) throws IOException {
    in.mark(Formats.MAGIC_LENGTH);
    byte[] start = in.readNBytes(Formats.MAGIC_LENGTH);
    in.reset();
    return start;
  }

  /** Returns the first million characters or so. */
  public String head() {
    return head;
  }

  /** Returns the head without a last line that may be cut short. */
  public String headLines() {
    if (head.length() < HEAD_LENGTH) {
      return head;
    }
    int end = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
    if (end < 0) {
      throw new Failure(
          "line 1: a table's first line is longer than the limit of "
              + HEAD_LENGTH
              + " characters");
    }
    return head.substring(0, end + 1);
  }

  /** Returns the head as an input of its own, to try out. */
  public TextInput headAlone() throws IOException {
    return new TextInput(new StringReader(head));
  }

  /** Bounds the number of a record's fields, as well as its length. */
  public void limitFields(char fieldDelimiter) {
    delimiter = fieldDelimiter;
  }

  /** Makes reading start at a place in the head. */
  public void startAt(int position) {
    headPosition = position;
  }

  /** Tells that a parser is about to read the record that starts on a line. */
  public void startRecord(long line) {
    recordLine = line;
    recordLength = 0;
    delimiters = 0;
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
    for (int i = 0; i < count && delimiter >= 0; i++) {
      delimiters += target[offset + i] == delimiter ? 1 : 0;
    }
    if (delimiters > MAX_DELIMITERS + READ_AHEAD) {
      throw new Failure(
          "line "
              + recordLine
              + ": the row has more than the limit of "
              + MAX_DELIMITERS
              + " delimiters; is a quote left open, or are line breaks missing?");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
