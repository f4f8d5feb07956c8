// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.gridfile.codec.internal.format.SegmentLabel;
import org.gridfile.codec.internal.wrap.WrappedCodec;

/**
 * Ends a forced merge by rewriting each segment that is still in the other format, or is a grid
 * without sums. Lucene skips a shard that has few enough segments already, so such a shard could
 * never be converted.
 */
final class ConvertingMergePolicy extends FilterMergePolicy {
  private final boolean toGrid;

  ConvertingMergePolicy(MergePolicy host, boolean toGrid) {
    super(host);
    this.toGrid = toGrid;
  }

  @Override
  public MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> toMerge,
      MergeContext context)
      throws IOException {
    MergeSpecification ofHost = in.findForcedMerges(segments, maxSegmentCount, toMerge, context);
    if (ofHost != null && !ofHost.merges.isEmpty()) {
      return ofHost; // The writer asks again when each of these ends.
    }
    MergeSpecification rewrites = new MergeSpecification();
    for (SegmentCommitInfo segment : segments) {
      boolean isGrid = segment.info.getCodec().getName().equals(WrappedCodec.GRID_FILE);
      // Only a segment from before this merge, since a rewritten one may have no sums either.
      boolean lacksSums =
          isGrid
              && !SegmentLabel.hasSums(segment.info)
              && Boolean.TRUE.equals(toMerge.get(segment));
      if ((isGrid != toGrid || lacksSums)
          && toMerge.containsKey(segment)
          && !context.getMergingSegments().contains(segment)) {
        rewrites.add(new OneMerge(List.of(segment)));
      }
    }
    return rewrites.merges.isEmpty() ? null : rewrites;
  }
}
