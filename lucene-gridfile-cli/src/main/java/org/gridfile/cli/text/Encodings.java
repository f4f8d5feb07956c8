// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;

/** Tells a file's character encoding from its bytes. */
final class Encodings {
  static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  /** UTF-32 comes first, since its little-endian mark starts with that of UTF-16. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  private static final int SAMPLE_BYTES = 256;

  /** A Western word seldom has so many accented letters in a row; in other scripts most do. */
  private static final int FOREIGN_RUN = 4;

  private Encodings() {}

  /** Returns the encoding that the start of a file shows, or null if it shows none. */
  static Charset ofStart(ByteBuffer bytes) {
    for (Charset charset : MARKED) {
      ByteBuffer mark = ByteBuffer.wrap("\uFEFF".getBytes(charset));
      if (bytes.remaining() >= mark.remaining() && bytes.slice(0, mark.remaining()).equals(mark)) {
        return charset;
      }
    }
    // In UTF-16, every other byte of ASCII text is zero.
    int length = Math.min(bytes.remaining(), SAMPLE_BYTES);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes.get(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) <= length / 4) {
      return null;
    }
    return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
  }

  /** Returns UTF-8 or Windows-1252 for text that is not all ASCII, or null if it is neither. */
  static Charset ofText(ByteBuffer bytes) {
    String utf8 = UTF_8.decode(bytes.duplicate()).toString();
    long invalid = utf8.chars().filter(c -> c == '\uFFFD').count();
    long valid = utf8.chars().filter(c -> c >= 0x80).count() - invalid;
    // Mostly valid UTF-8 is damaged or mixed UTF-8, and decoding it as such finds the place.
    if (valid >= invalid || UTF_8.encode(utf8).equals(bytes)) {
      return UTF_8;
    }
    int high = 0;
    int inLongRuns = 0;
    for (int i = bytes.position(), run = 0; i < bytes.limit(); i++) {
      run = bytes.get(i) < 0 ? run + 1 : 0;
      high += run > 0 ? 1 : 0;
      inLongRuns += run >= FOREIGN_RUN ? 1 : 0;
    }
    return inLongRuns * 10 > high ? null : WINDOWS_1252;
  }
}
