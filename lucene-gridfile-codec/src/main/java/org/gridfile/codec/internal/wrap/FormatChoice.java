// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.wrap;

import static org.gridfile.codec.internal.format.SegmentLabel.VERSION_CURRENT;
import static org.gridfile.codec.internal.format.SegmentLabel.VERSION_START;

/** Which format new segments get. An older one keeps them readable during a rolling upgrade. */
public final class FormatChoice {
  /** A system property reaches every host alike, and an older release ignores it. */
  public static final String PROPERTY = "gridfile.formatVersion";

  private FormatChoice() {}

  /** Returns the version that the system property names, or else the newest. */
  public static int ofProcess() {
    String value = System.getProperty(PROPERTY);
    try {
      return value == null ? VERSION_CURRENT : checked(Integer.parseInt(value.trim()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(outside("-D" + PROPERTY + "=" + value), e);
    }
  }

  /** Returns its argument, if this release can write that version. */
  public static int checked(int version) {
    if (version < VERSION_START || version > VERSION_CURRENT) {
      throw new IllegalArgumentException(outside("format version " + version));
    }
    return version;
  }

  private static String outside(String what) {
    return what + " is outside " + VERSION_START + ".." + VERSION_CURRENT;
  }
}
