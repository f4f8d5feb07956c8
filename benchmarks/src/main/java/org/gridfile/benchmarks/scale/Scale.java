// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.scale;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.codec.GridFileCodec;

/** Merges ever more points under a small heap, and fails if time or disk grows out of step. */
public final class Scale {
  private static final double MAX_TEMP_OVER_RAW = 2;
  private static final double MAX_SLOWDOWN = 1.5;
  private static final int MAX_WARM_UP_POINTS = 4_000_000;
  private static final String USAGE =
      """
      usage: benchmarks/run scale [OPTION...]
        --points=N,N...  sizes to merge, with K or M for thousands or millions (10M,100M)
        --buffer=MB      the codec's buffer (its default)
        --clustered      points around a thousand centres, instead of uniform
        --from-bkd       merge BKD trees into a grid, which takes temporary files
        --dir=DIR        where to build the indexes (the system's temporary directory)
      """;

  private final List<Integer> sizes = new ArrayList<>();
  private final GridFileCodec.Builder codec = GridFileCodec.builder();
  private boolean clustered;
  private boolean fromBkd;
  private Path parent = Path.of(System.getProperty("java.io.tmpdir"));

  private Scale(String[] args) {
    String points = "10M,100M";
    for (String arg : args) {
      int valueStart = arg.indexOf('=') + 1;
      String value = arg.substring(valueStart);
      switch (valueStart == 0 ? arg : arg.substring(0, valueStart)) {
        case "--points=" -> points = value;
        case "--buffer=" -> codec.bufferSizeMB(Double.parseDouble(value));
        case "--dir=" -> parent = Path.of(value);
        case "--clustered" -> clustered = true;
        case "--from-bkd" -> fromBkd = true;
        default -> throw new IllegalArgumentException("unknown option " + arg);
      }
    }
    for (String size : points.split(",", -1)) {
      sizes.add(parseSize(size));
    }
    sizes.sort(null);
  }

  private static int parseSize(String size) {
    String digits = size.toUpperCase(Locale.ROOT).replace("K", "000").replace("M", "000000");
    long points = digits.matches("\\d{1,10}") ? Long.parseLong(digits) : 0;
    if (points < 1000 || points > 2_000_000_000) {
      throw new IllegalArgumentException("size \"" + size + "\" is not within 1K..2000M");
    }
    return (int) points;
  }

  /** Exits with 1 if a limit is broken, and with 2 on a bad option. */
  public static void main(String[] args) throws IOException {
    Scale scale;
    try {
      scale = new Scale(args);
    } catch (IllegalArgumentException e) {
      System.err.print(e.getMessage() + "\n" + USAGE);
      System.exit(2);
      return;
    }
    List<String> broken = scale.run();
    broken.forEach(limit -> System.out.println("FAILED: " + limit));
    System.exit(broken.isEmpty() ? 0 : 1);
  }

  private List<String> run() throws IOException {
    print(
        "Lucene %s, Java %s, %d MB of heap, %s points in %s",
        Version.LATEST,
        Runtime.version().feature(),
        Runtime.getRuntime().maxMemory() >> 20,
        clustered ? "clustered" : "uniform",
        fromBkd ? "BKD trees" : "grids");
    // A cold first merge would flatter the ratio of the later ones to it.
    measure(Math.min(sizes.get(0), MAX_WARM_UP_POINTS));
    print(
        "%13s %9s %9s %9s %9s %9s %10s",
        "points", "segments", "seconds", "ns/point", "vs first", "temp/raw", "files left");
    List<String> broken = new ArrayList<>();
    TimedMerge first = null;
    for (int size : sizes) {
      TimedMerge merge = measure(size);
      first = first == null ? merge : first;
      double slowdown = merge.nanosPerPoint() / first.nanosPerPoint();
      print(
          "%,13d %9d %9.1f %9.0f %9.2f %9.2f %10d",
          size,
          merge.segments(),
          (double) merge.nanos() / 1e9,
          merge.nanosPerPoint(),
          slowdown,
          merge.tempOverRaw(),
          merge.filesLeft().size());
      if (slowdown > MAX_SLOWDOWN) {
        broken.add(size + " points took over " + MAX_SLOWDOWN + " times as long a point");
      }
      if (merge.tempOverRaw() > MAX_TEMP_OVER_RAW) {
        broken.add(size + " points took over " + MAX_TEMP_OVER_RAW + " times their size on disk");
      }
      if (!merge.filesLeft().isEmpty()) {
        broken.add(size + " points left " + merge.filesLeft());
      }
    }
    return broken;
  }

  private TimedMerge measure(int size) throws IOException {
    Path path = Files.createTempDirectory(Files.createDirectories(parent), "gridfile-scale");
    try {
      Codec grid = codec.build();
      return TimedMerge.run(path, fromBkd ? Codec.getDefault() : grid, grid, size, clustered);
    } finally {
      IOUtils.rm(path);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not on the class path
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
