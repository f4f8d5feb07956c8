// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal.write;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;
import org.gridfile.codec.internal.format.DirectoryNode;
import org.gridfile.core.internal.AdaptiveSplitRule;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Region;
import org.gridfile.core.internal.Split;
import org.gridfile.core.internal.SplitRule;

/**
 * Feeds a {@link GridBuilder} regions that fit in the buffer. A larger region is split by a sample
 * of its points. Where they come from grids, each part is then read from those in its turn; any
 * others are dealt out to a temporary file for each part.
 *
 * <p>A file is deleted as soon as its points are dealt out, so temporary files never hold more than
 * two copies of a point. The twin is optimised within each part, which costs about a bucket a part.
 */
final class SpillingPartitioner implements Closeable {
  /**
   * A part's least share of the sample, which bounds the files open at once to about twice this.
   */
  private static final int MAX_PARTS = 64;

  /** A split and its halves, or else the number of a part. */
  private record Plan(Split split, Plan low, Plan high, int part) {}

  private final GridBuilder builder;
  private final SegmentWriteState state;
  private final int bytesPerDim;
  private final int bufferPoints;
  private final List<SpillFile> files = new ArrayList<>();
  private PointBuffer buffer;
  private SplitRule rule;

  SpillingPartitioner(
      GridBuilder builder, GridOptions options, SegmentWriteState state, int bytesPerDim) {
    this.builder = builder;
    this.state = state;
    this.bytesPerDim = bytesPerDim;
    long points = options.bufferBytes() / PointBuffer.BYTES_PER_POINT;
    bufferPoints = (int) Math.max(points, 2L * options.capacity());
  }

  /** Writes the points, and returns their region; or null if there are none. */
  DirectoryNode write(PointSource source) throws IOException {
    if (buffer == null) {
      buffer = new PointBuffer((int) Math.min(source.maxSize(), bufferPoints));
    }
    if (source.maxSize() <= bufferPoints) {
      return writeInMemory(source);
    }
    Survey survey = new Survey();
    source.survey(survey);
    if (survey.count() <= bufferPoints) {
      return writeInMemory(source);
    }
    if (survey.bounds().isPoint()) {
      DirectoryNode repeated = builder.writeRepeated(source);
      source.discard();
      return repeated;
    }
    List<Box> boxes = new ArrayList<>();
    Plan plan = plan(survey, boxes);
    return write(
        plan, source.canSlice() ? slice(source, boxes) : spill(source, plan, boxes.size()));
  }

  private static List<PointSource> slice(PointSource source, List<Box> boxes) throws IOException {
    List<PointSource> parts = new ArrayList<>();
    for (Box box : boxes) {
      parts.add(source.slice(box));
    }
    // A search that misses a point gives one wrong answer, but a merge would lose it for good.
    long found = parts.stream().mapToLong(PointSource::maxSize).sum();
    if (found != source.maxSize()) {
      throw new CorruptIndexException(
          "the directories lead to " + found + " of " + source.maxSize() + " points",
          "the grids being merged");
    }
    return parts;
  }

  private List<SpillFile> spill(PointSource source, Plan plan, int count) throws IOException {
    for (int i = 0; i < count; i++) {
      files.add(new SpillFile(state, bytesPerDim));
    }
    List<SpillFile> parts = new ArrayList<>(files.subList(files.size() - count, files.size()));
    source.forEach((x, y, doc) -> parts.get(partOf(plan, x, y)).add(x, y, doc));
    for (SpillFile file : parts) {
      file.finish();
    }
    source.discard();
    return parts;
  }

  private DirectoryNode writeInMemory(PointSource source) throws IOException {
    buffer.resize(0);
    source.forEach(buffer::add);
    source.discard();
    return buffer.size() == 0 ? null : builder.write(buffer, rule(buffer));
  }

  private DirectoryNode write(Plan plan, List<? extends PointSource> parts) throws IOException {
    if (plan.split() == null) {
      return write(parts.get(plan.part()));
    }
    DirectoryNode low = write(plan.low(), parts);
    DirectoryNode high = write(plan.high(), parts);
    if (low == null || high == null) {
      // The sample may have been of deleted points.
      return low == null ? high : low;
    }
    return builder.fork(plan.split(), low, high);
  }

  /** The first points seen stand for the whole field, so one rule serves every part. */
  private SplitRule rule(PointBuffer points) {
    if (rule == null) {
      rule = new AdaptiveSplitRule(points);
    }
    return rule;
  }

  /** Splits the space, and lists the box of each part. */
  private Plan plan(Survey survey, List<Box> boxes) {
    PointBuffer sample = survey.sample();
    // Aim below the buffer's size, since a part that the sample underrates costs another pass.
    double share = Math.max(0.8 * bufferPoints / (double) survey.count(), 1.0 / MAX_PARTS);
    int capacity = Math.max(1, (int) (share * sample.size()));
    Region root = Region.partition(sample, Box.ALL, capacity, rule(sample));
    if (root.isSplit()) {
      return plan(root, Box.ALL, boxes);
    }
    Split split = AdaptiveSplitRule.isolate(sample.bounds(0, 1), survey.bounds());
    return new Plan(split, part(split.low(Box.ALL), boxes), part(split.high(Box.ALL), boxes), -1);
  }

  private static Plan plan(Region region, Box box, List<Box> boxes) {
    if (!region.isSplit()) {
      return part(box, boxes);
    }
    Split split = region.split();
    Plan low = plan(region.low(), split.low(box), boxes);
    return new Plan(split, low, plan(region.high(), split.high(box), boxes), -1);
  }

  private static Plan part(Box box, List<Box> boxes) {
    boxes.add(box);
    return new Plan(null, null, null, boxes.size() - 1);
  }

  private static int partOf(Plan plan, long x, long y) {
    while (plan.split() != null) {
      long key = plan.split().axis() == Axis.X ? x : y;
      plan = key < plan.split().line() ? plan.low() : plan.high();
    }
    return plan.part();
  }

  /** Deletes the temporary files that a failure left. */
  @Override
  public void close() throws IOException {
    IOUtils.close(files);
  }
}
