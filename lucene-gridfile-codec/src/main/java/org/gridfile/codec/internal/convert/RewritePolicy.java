// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.convert;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.NoMergePolicy;
import org.apache.lucene.index.SegmentCommitInfo;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SoftDeletesRetentionMergePolicy;
import org.apache.lucene.search.FieldExistsQuery;

/**
 * Makes a forced merge rewrite each chosen segment once, alone, in its place and with its
 * soft-deleted documents.
 */
public final class RewritePolicy extends FilterMergePolicy {
  /** The diagnostic that holds the generation of the commit that a segment was rewritten from. */
  private static final String SOURCE = "convertedFromGeneration";

  private final String generation;
  private final Set<String> compound = new HashSet<>();

  public RewritePolicy(
      SegmentInfos segments, Predicate<SegmentCommitInfo> wanted, String softDeletes) {
    super(retaining(softDeletes, eachOnce(segments, wanted)));
    generation = Long.toString(segments.getGeneration());
  }

  private static MergePolicy eachOnce(SegmentInfos commit, Predicate<SegmentCommitInfo> wanted) {
    Set<String> pending = new HashSet<>();
    commit.asList().stream().filter(wanted).forEach(segment -> pending.add(segment.info.name));
    return new FilterMergePolicy(NoMergePolicy.INSTANCE) {
      @Override
      public MergeSpecification findForcedMerges(
          SegmentInfos segments,
          int max,
          Map<SegmentCommitInfo, Boolean> all,
          MergeContext context) {
        MergeSpecification merges = new MergeSpecification();
        for (SegmentCommitInfo segment : segments) {
          if (pending.remove(segment.info.name)) {
            merges.add(new OneMerge(List.of(segment)));
          }
        }
        return merges;
      }
    };
  }

  private static MergePolicy retaining(String softDeletes, MergePolicy policy) {
    return softDeletes == null
        ? policy
        : new SoftDeletesRetentionMergePolicy(
            softDeletes, () -> new FieldExistsQuery(softDeletes), policy);
  }

  /** Returns whether a commit has segments rewritten from the commit of a generation. */
  public static boolean isRewriteOf(SegmentInfos commit, long generation) {
    return commit.asList().stream()
        .anyMatch(s -> Long.toString(generation).equals(s.info.getDiagnostics().get(SOURCE)));
  }

  /** Tracking comes last, because the retention policy drops all of a merge but its readers. */
  @Override
  public MergeSpecification findForcedMerges(
      SegmentInfos segments, int max, Map<SegmentCommitInfo, Boolean> all, MergeContext context)
      throws IOException {
    MergeSpecification merges = in.findForcedMerges(segments, max, all, context);
    merges.merges.replaceAll(this::tracked);
    return merges.merges.isEmpty() ? null : merges;
  }

  private OneMerge tracked(OneMerge merge) {
    return new OneMerge(merge.segments) {
      @Override
      public CodecReader wrapForMerge(CodecReader reader) throws IOException {
        return merge.wrapForMerge(reader);
      }

      @Override
      public void setMergeInfo(SegmentCommitInfo target) {
        target.info.addDiagnostics(Map.of(SOURCE, generation));
        if (segments.get(0).info.getUseCompoundFile()) {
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
