// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.apache.lucene.util.IOSupplier;

/** Points, and the folder that keeps what is derived from them. */
public record DataSet(String name, PointType type, double aspect, Points points, Path folder) {
  private static final int GENERATED_POINTS = 10_000_000;

  /** Loads a file or generates a distribution, with at most {@code limit} points if not null. */
  public static DataSet load(String source, Integer limit, long seed, boolean shuffled, Path work)
      throws IOException {
    Distribution distribution = Distribution.named(source).orElse(null);
    if (distribution != null) {
      int size = limit == null ? GENERATED_POINTS : limit;
      return new DataSet(
          source,
          distribution.type,
          distribution.aspect,
          distribution.generate(size, seed),
          work.resolve(source + "-" + size + "-seed" + seed));
    }
    Path file = Path.of(source);
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(
          source
              + " is neither a file nor one of "
              + Arrays.stream(Distribution.values()).map(Distribution::label).toList());
    }
    String stem = file.getFileName().toString().replaceFirst("(\\.csv)?(\\.gz)?$", "");
    String version =
        stem + "-" + Files.size(file) + "-" + Files.getLastModifiedTime(file).toMillis();
    Points points =
        new Points(
            kept(work.resolve(version + ".points"), () -> CsvPoints.read(file).coordinates()));
    if (shuffled) {
      points.shuffle(new Random(seed));
    }
    points = limit == null ? points : points.first(limit);
    return new DataSet(
        stem + (shuffled ? ", shuffled" : ", in file order"),
        PointType.LAT_LON,
        1,
        points,
        work.resolve(
            version + (shuffled ? "-SHUFFLED-" : "-FILE-") + points.size() + "-seed" + seed));
  }

  public String title() {
    return String.format(Locale.ROOT, "%s, %,d points", name, points.size());
  }

  /** Returns the numbers in a file, which is first filled if it does not exist. */
  public static double[] kept(Path file, IOSupplier<double[]> compute) throws IOException {
    if (Files.exists(file)) {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
      double[] values = new double[bytes.remaining() / Double.BYTES];
      bytes.asDoubleBuffer().get(values);
      return values;
    }
    double[] values = compute.get();
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(values.length, Double.BYTES));
    bytes.asDoubleBuffer().put(values);
    Files.createDirectories(file.getParent());
    // An interrupted run must not leave half a file.
    Path partial = Files.write(Path.of(file + ".partial"), bytes.array());
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    return values;
  }
}
