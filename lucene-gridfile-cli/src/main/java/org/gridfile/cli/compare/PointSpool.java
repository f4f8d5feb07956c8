// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.compare;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.XYDocValuesField;
import org.apache.lucene.index.IndexWriter;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row;
import org.gridfile.cli.read.PointFile;

/**
 * A file's points in a temporary file, so that they can be indexed more than once and with no
 * parsing in the time taken.
 *
 * @param sample some of the points, chosen at random
 */
record PointSpool(Path file, PointType type, long size, List<Row> sample) {
  private static final int SAMPLE_SIZE = 1000;

  static PointSpool copy(PointFile points, Path file) throws IOException {
    Random random = new Random(0);
    List<Row> sample = new ArrayList<>();
    long[] seen = {0};
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      points.forEach(
          row -> {
            out.writeDouble(row.first());
            out.writeDouble(row.second());
            // Reservoir sampling.
            long slot = random.nextLong(++seen[0]);
            if (sample.size() < SAMPLE_SIZE) {
              sample.add(new Row(row.first(), row.second(), Map.of()));
            } else if (slot < SAMPLE_SIZE) {
              sample.set((int) slot, new Row(row.first(), row.second(), Map.of()));
            }
          });
    }
    Collections.shuffle(sample, random);
    return new PointSpool(file, points.layout().type(), seen[0], sample);
  }

  void addTo(IndexWriter writer, boolean withDocValues) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (long i = 0; i < size; i++) {
        double first = in.readDouble();
        double second = in.readDouble();
        Field point = type.newField(first, second);
        writer.addDocument(
            withDocValues ? List.of(point, docValue(first, second)) : List.of(point));
      }
    }
  }

  private Field docValue(double first, double second) {
    return type == PointType.LATLON
        ? new LatLonDocValuesField(Layout.FIELD, first, second)
        : new XYDocValuesField(Layout.FIELD, (float) first, (float) second);
  }
}
