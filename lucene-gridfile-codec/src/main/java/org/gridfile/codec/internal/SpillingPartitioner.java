// SPDX-License-Identifier: Apache-2.0
package org.gridfile.codec.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;
import org.gridfile.core.internal.AdaptiveSplitRule;
import org.gridfile.core.internal.Axis;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.PointBuffer;
import org.gridfile.core.internal.Region;
import org.gridfile.core.internal.Split;
import org.gridfile.core.internal.SplitRule;

/**
 * Feeds a {@link GridBuilder} regions that fit in the buffer. A larger region is split by a sample
 * of its points, and dealt out to a temporary file for each part.
 *
 * <p>A file is deleted as soon as its points are dealt out, so temporary files never hold more than
 * two copies of a point. The twin is optimised within each part, which costs about a bucket a part.
 */
final class SpillingPartitioner implements Closeable {
  /**
   * A part's least share of the sample, which bounds the files open at once to about twice this.
   */
  private static final int MAX_PARTS = 64;

  /** A split and its halves, or else a file. */
  private record Part(Split split, Part low, Part high, SpillFile file) {}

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
    int firstFile = files.size();
    Part parts = plan(survey);
    source.forEach((x, y, doc) -> fileOf(parts, x, y).add(x, y, doc));
    for (SpillFile file : files.subList(firstFile, files.size())) {
      file.finish();
    }
    source.discard();
    return write(parts);
  }

  private DirectoryNode writeInMemory(PointSource source) throws IOException {
    buffer.resize(0);
    source.forEach(buffer::add);
    source.discard();
    return buffer.size() == 0 ? null : builder.write(buffer, rule(buffer));
  }

  private DirectoryNode write(Part part) throws IOException {
    if (part.file() != null) {
      return write(part.file());
    }
    DirectoryNode low = write(part.low());
    DirectoryNode high = write(part.high());
    if (low == null || high == null) {
      // The sample may have been of deleted points.
      return low == null ? high : low;
    }
    return builder.fork(part.split(), low, high);
  }

  /** The first points seen stand for the whole field, so one rule serves every part. */
  private SplitRule rule(PointBuffer points) {
    if (rule == null) {
      rule = new AdaptiveSplitRule(points);
    }
    return rule;
  }

  private Part plan(Survey survey) throws IOException {
    PointBuffer sample = survey.sample();
    // Aim below the buffer's size, since a part that the sample underrates costs another pass.
    double share = Math.max(0.8 * bufferPoints / (double) survey.count(), 1.0 / MAX_PARTS);
    int capacity = Math.max(1, (int) (share * sample.size()));
    Region root = Region.partition(sample, Box.ALL, capacity, rule(sample));
    if (root.isSplit()) {
      return plan(root);
    }
    Split split = AdaptiveSplitRule.isolate(sample.bounds(0, 1), survey.bounds());
    return new Part(split, newFile(), newFile(), null);
  }

  private Part plan(Region region) throws IOException {
    return region.isSplit()
        ? new Part(region.split(), plan(region.low()), plan(region.high()), null)
        : newFile();
  }

  private Part newFile() throws IOException {
    SpillFile file = new SpillFile(state, bytesPerDim);
    files.add(file);
    return new Part(null, null, null, file);
  }

  private static SpillFile fileOf(Part part, long x, long y) {
    while (part.file() == null) {
      long key = part.split().axis() == Axis.X ? x : y;
      part = key < part.split().line() ? part.low() : part.high();
    }
    return part.file();
  }

  /** Deletes the temporary files that a failure left. */
  @Override
  public void close() throws IOException {
    IOUtils.close(files);
  }
}
