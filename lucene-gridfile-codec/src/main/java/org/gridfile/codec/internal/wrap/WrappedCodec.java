// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import java.util.Comparator;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentInfo;
import org.apache.lucene.util.Version;

/**
 * Finds the codec that a segment wraps. Lucene records only the outer codec's name, so the wrapped
 * one's goes in a segment attribute.
 */
public final class WrappedCodec {
  /** The name of the outer codec. */
  public static final String GRID_FILE = "GridFile";

  /** The segment attribute that names the wrapped codec. */
  public static final String ATTRIBUTE = "GridFile.wrapped";

  private final Codec configured;

  /** Wraps a codec; or, given null, whatever is Lucene's default when a segment is written. */
  public WrappedCodec(Codec configured) {
    this.configured = configured;
  }

  /** Returns whether a codec is the grid file codec, or a filter over it under any name. */
  public static boolean writesGrids(Codec codec) {
    return codec.getName().equals(GRID_FILE)
        || codec.pointsFormat() instanceof GridFilePointsFormat;
  }

  /** Returns the codec that new segments wrap. */
  public Codec forNewSegments() {
    if (configured != null) {
      return configured;
    }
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
  Codec forWriting(SegmentInfo segment) {
    Codec codec = peek(segment);
    if (segment.getAttribute(ATTRIBUTE) == null) {
      segment.putAttribute(ATTRIBUTE, codec.getName());
    }
    return codec;
  }

  /** Returns the codec that a segment has or will get, and records nothing. */
  Codec peek(SegmentInfo segment) {
    String name = segment.getAttribute(ATTRIBUTE);
    return name == null ? forNewSegments() : named(name, segment);
  }

  Codec forReading(SegmentInfo segment) throws CorruptIndexException {
    String name = segment.getAttribute(ATTRIBUTE);
    if (name == null || name.equals(GRID_FILE)) {
      throw new CorruptIndexException("no wrapped codec is recorded", "segment " + segment.name);
    }
    return named(name, segment);
  }

  /** OpenSearch opens every compound file with the configured codec, even those of others. */
  Codec forReadingAny(SegmentInfo segment) throws CorruptIndexException {
    Codec own = segment.getCodec();
    boolean foreign = segment.getAttribute(ATTRIBUTE) == null && own != null && !writesGrids(own);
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
