// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;

/** Makes a forced merge rewrite each chosen segment once, alone and in its place. */
final class RewritePolicy extends FilterMergePolicy {
  /** The diagnostic that holds the generation of the commit that a segment was rewritten from. */
  private static final String SOURCE = "convertedFromGeneration";

  private final String generation;
  private final Set<String> pending = new HashSet<>();
  private final Set<String> compound = new HashSet<>();

  RewritePolicy(SegmentInfos segments, Predicate<SegmentCommitInfo> wanted) {
    super(NoMergePolicy.INSTANCE);
    generation = Long.toString(segments.getGeneration());
    segments.asList().stream().filter(wanted).forEach(segment -> pending.add(segment.info.name));
  }

  /** Returns whether a commit has segments rewritten from the commit of a generation. */
  static boolean isRewriteOf(SegmentInfos commit, long generation) {
    return commit.asList().stream()
        .anyMatch(s -> Long.toString(generation).equals(s.info.getDiagnostics().get(SOURCE)));
  }

  @Override
  public MergeSpecification findForcedMerges(
      SegmentInfos segments,
      int maxSegmentCount,
      Map<SegmentCommitInfo, Boolean> toMerge,
      MergeContext context) {
    MergeSpecification merges = new MergeSpecification();
    for (SegmentCommitInfo segment : segments) {
      if (pending.remove(segment.info.name)) {
        merges.add(rewrite(segment));
      }
    }
    return merges.merges.isEmpty() ? null : merges;
  }

  private OneMerge rewrite(SegmentCommitInfo source) {
    return new OneMerge(List.of(source)) {
      @Override
      public void setMergeInfo(SegmentCommitInfo target) {
        target.info.addDiagnostics(Map.of(SOURCE, generation));
        if (source.info.getUseCompoundFile()) {
          compound.add(target.info.name);
        }
        super.setMergeInfo(target);
      }
    };
  }

  @Override
  public boolean useCompoundFile(
      SegmentInfos segments, SegmentCommitInfo target, MergeContext context) {
    return compound.contains(target.info.name);
  }
}
