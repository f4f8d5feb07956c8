// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.function.Consumer;
import org.gridfile.cli.console.Failure;

/**
 * Decodes a stream strictly. With no mark and no option to name the encoding, it reads ASCII until
 * the first other byte, however far in that is, and decides there.
 */
final class TextDecoder extends Reader {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final String REMEDY = "name the encoding with --encoding";

  private final InputStream in;
  private final Consumer<String> notes;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).limit(0);
  private CharsetDecoder decoder;
  private boolean decided;
  private boolean ended;
  private long line = 1;
  private char previous;

  /** {@code charset} is null to detect it. */
  TextDecoder(InputStream in, Charset charset, Consumer<String> notes) throws IOException {
    this.in = in;
    this.notes = notes;
    fill();
    Charset known = charset != null ? charset : Encodings.ofStart(bytes);
    decided = known != null;
    decoder = (decided ? known : US_ASCII).newDecoder();
    if (decode() && chars.get(0) == '\uFEFF') {
      chars.position(1);
    }
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decode()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    int wanted = bytes.remaining();
    int read = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
    ended = read < wanted;
    bytes.position(bytes.position() + read).flip();
  }

  /** Refills the characters, and returns whether there are any. */
  private boolean decode() throws IOException {
    fill();
    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
    chars.flip();
    if (result.isError() && !chars.hasRemaining()) {
      decide();
      return decode();
    }
    for (int i = 0; i < chars.limit(); i++) {
      char c = chars.get(i);
      if (c == 0) {
        throw new Failure(
            "line " + line + ": a NUL character, as in a binary file; remove it, or " + REMEDY);
      }
      line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      previous = c;
    }
    return chars.hasRemaining();
  }

  private void decide() {
    Charset charset = decided ? null : Encodings.ofText(bytes);
    if (charset == null) {
      throw new Failure(
          String.format(
              "line %d: the byte 0x%02X is not %s text; %s",
              line,
              bytes.get(bytes.position()),
              decided ? decoder.charset() : "UTF-8 or windows-1252",
              REMEDY));
    }
    if (charset.equals(Encodings.WINDOWS_1252)) {
      notes.accept(
          String.format(
              "the file is not UTF-8, so it is read as windows-1252, which has \"%s\" on line %d;"
                  + " if that is wrong, %s",
              charset.decode(bytes.slice(bytes.position(), 1)), line, REMEDY));
    }
    decoder = charset.newDecoder();
    decided = true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
