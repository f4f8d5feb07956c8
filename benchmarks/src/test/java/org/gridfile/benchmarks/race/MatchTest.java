// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.gridfile.benchmarks.data.DataSet;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.timing.Stopwatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchTest {
  @TempDir Path folder;

  @Test
  void rightCountOfWrongDocumentsStopsTheRace() throws IOException {
    Options options = new Options();
    DataSet data = DataSet.load("uniform", 2000, 1, true, folder);
    DataSet reordered = DataSet.load("uniform", 2000, 1, true, folder);
    reordered.points().shuffle(new Random(1));
    try (Report report = new Report(new PrintWriter(new StringWriter()), null, options.only);
        Match match =
            new Match(
                data,
                Layout.POINTS,
                () -> Index.bkd(data, Layout.POINTS, options),
                () -> Index.grid(reordered, Layout.POINTS, true, options),
                new Match.Effort(new Stopwatch(0.001, 1), 1),
                options.seed,
                report)) {
      List<Workload> rows = new PointWorkloads(data.type(), match.probes()).boxes();
      String message =
          assertThrows(IllegalStateException.class, () -> match.time(rows)).getMessage();
      assertTrue(message.startsWith("Exact match: wrong answer"), message);
    }
  }

  @Test
  void clustersRunOnFourEqualSegments() throws IOException {
    DataSet data = DataSet.load("uniform", 2000, 1, true, folder);
    try (Index index = Index.grid(data, Layout.FOUR_SEGMENTS, true, new Options())) {
      assertEquals(
          List.of(500, 500, 500, 500),
          index.reader().leaves().stream().map(leaf -> leaf.reader().numDocs()).toList());
    }
  }

  @Test
  void eachPageCountsOnceThroughSlicesAndClones() throws IOException {
    try (PageCounter counter = new PageCounter(new ByteBuffersDirectory())) {
      try (IndexOutput out = counter.createOutput("file", IOContext.DEFAULT)) {
        out.writeBytes(new byte[10 * 4096], 10 * 4096);
      }
      try (IndexInput in = counter.openInput("file", IOContext.DEFAULT)) {
        in.readBytes(new byte[4096], 0, 4096);
        assertEquals(1, counter.takePages());
        in.slice("across pages 2 and 3", 3 * 4096 - 4, 100).clone().readLong();
        in.randomAccessSlice(4096, 8 * 4096).readInt(2 * 4096);
        in.randomAccessSlice(4096, 8 * 4096).readInt(6 * 4096);
        assertEquals(3, counter.takePages());
      }
    }
  }
}
