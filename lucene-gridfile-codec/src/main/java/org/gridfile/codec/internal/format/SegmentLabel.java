// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.format;

import java.io.IOException;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.SegmentInfo;

/**
 * What a segment's info says about its files. Lucene records only the outer codec's name, so this
 * goes in an attribute.
 *
 * <p>The version shares the attribute with the name so that a release which knows only version 1
 * refuses the whole commit. Given an attribute of its own, that release would miss the files, call
 * the segment corrupt, and let {@code CheckIndex -exorcise} drop it.
 *
 * @param wrapped the name of the codec that wrote everything but the grids
 * @param version the format of the grids
 */
public record SegmentLabel(String wrapped, int version) {
  /** The name of the segment attribute. */
  public static final String ATTRIBUTE = "GridFile.wrapped";

  public static final int VERSION_START = 1;

  /** Renames the files, whose names Lucene took for generations. */
  public static final int VERSION_CURRENT = 2;

  /** A release that does not know this attribute ignores it, and the file that it stands for. */
  private static final String SUMS_ATTRIBUTE = "GridFile.sums";

  /** No codec's name holds a comma. */
  private static final String SEPARATOR = ", grid format ";

  /** Returns whether a segment has a label. */
  public static boolean isOn(SegmentInfo segment) {
    return segment.getAttribute(ATTRIBUTE) != null;
  }

  /** Returns a segment's label, if it has one of a version that this release reads. */
  public static SegmentLabel read(SegmentInfo segment) throws IOException {
    String resource = "segment " + segment.name;
    String value = segment.getAttribute(ATTRIBUTE);
    if (value == null) {
      throw new CorruptIndexException("no wrapped codec is recorded", resource);
    }
    int end = value.indexOf(SEPARATOR);
    if (end < 0) {
      return new SegmentLabel(value, VERSION_START);
    }
    int version;
    try {
      version = Integer.parseUnsignedInt(value.substring(end + SEPARATOR.length()));
    } catch (NumberFormatException e) {
      throw new CorruptIndexException("no format version in \"" + value + "\"", resource, e);
    }
    if (version > VERSION_CURRENT) {
      throw new IndexFormatTooNewException(resource, version, VERSION_START, VERSION_CURRENT);
    }
    return new SegmentLabel(value.substring(0, end), version);
  }

  /** Returns whether a segment has the file of its entries' sums. */
  public static boolean hasSums(SegmentInfo segment) {
    return segment.getAttribute(SUMS_ATTRIBUTE) != null;
  }

  /** Notes that a new segment gets that file. */
  public static void markSums(SegmentInfo segment) {
    segment.putAttribute(SUMS_ATTRIBUTE, "1");
  }

  /** Labels a new segment. */
  public void write(SegmentInfo segment) {
    segment.putAttribute(
        ATTRIBUTE, version == VERSION_START ? wrapped : wrapped + SEPARATOR + version);
  }
}
