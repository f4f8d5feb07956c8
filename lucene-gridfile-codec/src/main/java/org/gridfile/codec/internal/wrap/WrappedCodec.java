// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.io.IOException;
import java.util.Comparator;
import java.util.function.IntSupplier;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.util.Version;
import org.gridfile.codec.internal.format.SegmentLabel;

/** Finds the codec that a segment wraps, and labels new segments with it. */
public final class WrappedCodec {
  /** The name of the outer codec. */
  public static final String GRID_FILE = "GridFile";

  private final Codec configured;
  private final IntSupplier version;

  /**
   * Wraps a codec; or, given null, whatever is Lucene's default when a segment is written.
   *
   * @param version the format of new segments
   */
  public WrappedCodec(Codec configured, IntSupplier version) {
    this.configured = configured;
    this.version = version;
  }

  /** Returns whether a codec is the grid file codec, or a filter over it under any name. */
  public static boolean writesGrids(Codec codec) {
    return codec.getName().equals(GRID_FILE)
        || codec.pointsFormat() instanceof GridFilePointsFormat;
  }

  /** Returns the codec that new segments wrap. Every read and write of a segment begins here. */
  public Codec forNewSegments() {
    SupportedLucene.check();
    return configured != null ? configured : standard();
  }

  /** Returns Lucene's default codec. */
  public static Codec standard() {
    Codec standard = Codec.getDefault();
    return writesGrids(standard) ? newestOfLucene() : standard;
  }

  /** The default is lost once the grid codec is made the default, but its name is predictable. */
  private static Codec newestOfLucene() {
    String prefix = "Lucene" + Version.LATEST.major;
    return Codec.availableCodecs().stream()
        .filter(name -> name.matches(prefix + "\\d+"))
        .max(Comparator.comparingInt(name -> Integer.parseInt(name.substring(prefix.length()))))
        .map(Codec::forName)
        .orElseThrow();
  }

  /** Returns the codec of a new segment, recording it; or that of an old one being updated. */
  Codec forWriting(SegmentInfo segment) throws IOException {
    Codec codec = peek(segment);
    if (!SegmentLabel.isOn(segment)) {
      new SegmentLabel(codec.getName(), version.getAsInt()).write(segment);
    }
    return codec;
  }

  /** Returns the codec that a segment has or will get, and records nothing. */
  Codec peek(SegmentInfo segment) throws IOException {
    return SegmentLabel.isOn(segment) ? forReading(segment) : forNewSegments();
  }

  Codec forReading(SegmentInfo segment) throws IOException {
    String name = SegmentLabel.read(segment).wrapped();
    if (name.equals(GRID_FILE)) {
      throw new CorruptIndexException("the grid codec wraps itself", "segment " + segment.name);
    }
    return named(name, segment);
  }

  /** OpenSearch opens every compound file with the configured codec, even those of others. */
  Codec forReadingAny(SegmentInfo segment) throws IOException {
    Codec own = segment.getCodec();
    boolean foreign = !SegmentLabel.isOn(segment) && own != null && !writesGrids(own);
    return foreign ? own : forReading(segment);
  }

  private Codec named(String name, SegmentInfo segment) {
    // Prefer the configured instance, which carries settings that the one found by name lacks.
    Codec own = forNewSegments();
    if (own.getName().equals(name)) {
      return own;
    }
    try {
      return Codec.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "segment "
              + segment.name
              + " wraps the codec \""
              + name
              + "\", which is not on the class path; add its jar (lucene-backward-codecs for an"
              + " older Lucene's)",
          e);
    }
  }
}
