// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.MergePolicy;
import org.gridfile.codec.GridFileCodec;
import org.gridfile.codec.internal.wrap.WrappedCodec;

/**
 * What the setting {@value #SETTING} makes of an index's writer. An index without the setting is
 * left alone; one that has it set to false is on its way back to the host's own format.
 *
 * @param enabled the setting's value
 */
public record GridIndex(boolean enabled) {
  /** The name of the index setting. */
  public static final String SETTING = "index.gridfile.enabled";

  /** The type of the fields that become grids, as both hosts name it. */
  public static final String FIELD_TYPE = "geo_point";

  /** Returns the codec of new segments, given the host's and its {@link #FIELD_TYPE} fields. */
  public Codec codec(Codec host, Predicate<String> isGeoPoint) {
    return enabled ? GridFileCodec.builder().wrap(host).fields(isGeoPoint).build() : host;
  }

  /** Returns the host's merge policy, with forced merges that leave no segment unconverted. */
  public MergePolicy mergePolicy(MergePolicy host) {
    return new ConvertingMergePolicy(host, enabled);
  }

  /**
   * Refuses the grid codec as a value of {@code index.codec}. The hosts accept the name of any
   * codec on the class path there, and then drop their own per-field formats without a word.
   */
  public static void checkCodecSetting(String codec) {
    if (WrappedCodec.GRID_FILE.equals(codec)) {
      throw new IllegalArgumentException(
          "[index.codec] must not be ["
              + codec
              + "], which would drop the per-field formats; set ["
              + SETTING
              + "] to true instead");
    }
  }

  /** Returns the warning for an index whose new segments are written by another engine. */
  public static String ignoredBy(String otherSetting) {
    return "["
        + SETTING
        + "] is ignored, since ["
        + otherSetting
        + "] gives this index to another"
        + " engine; its grid segments stay readable, and new segments are not grids";
  }
}
