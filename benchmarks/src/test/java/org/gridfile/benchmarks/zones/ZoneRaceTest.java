// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOUtils;
import org.gridfile.benchmarks.inuse.InUseIndex;
import org.gridfile.codec.GridFileCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZoneRaceTest {
  private static final String TRIANGLE =
      """
      {"features": [{"properties": {"name": "Triangle"}, "geometry":
        {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}}]}
      """;

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private void index(String name, long seed, Codec codec) throws IOException {
    double[] places = new Random(seed).doubles(4000).toArray();
    DirectoryReader reader = InUseIndex.open(folder.resolve(name), places, codec);
    IOUtils.close(reader, reader.directory());
  }

  private int run(String countries) throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of(
                "--polygons=10",
                "--circles=10",
                "--lucene-zones=5",
                "--jts-points=500",
                "--seconds=0.001"));
    args.add("--countries=" + Files.writeString(folder.resolve("countries.json"), countries));
    args.add("--bkd=" + folder.resolve("bkd"));
    args.add("--grid=" + folder.resolve("grid"));
    return ZoneRace.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args.toArray(String[]::new));
  }

  @Test
  void everyPartPrintsItsRows() throws IOException {
    index("bkd", 1, Codec.getDefault());
    index("grid", 1, GridFileCodec.builder().build());
    assertEquals(0, run(TRIANGLE), err::toString);
    for (String row :
        List.of(
            "1 countries: pairs | JTS",
            "(Triangle)",
            "10 polygons: counts of a tenth | Lucene",
            "| 100 circles |")) {
      assertTrue(out.toString().contains(row), out::toString);
    }
  }

  @Test
  void aWrongAnswerFailsTheRun() throws IOException {
    index("bkd", 1, Codec.getDefault());
    index("grid", 2, GridFileCodec.builder().build());
    assertEquals(1, run(TRIANGLE));
    assertTrue(err.toString().contains("expected Answer"), err::toString);
  }

  @Test
  void badInputIsNamed() throws IOException {
    assertEquals(2, run("{}"));
    assertEquals(2, run(TRIANGLE));
    assertTrue(err.toString().contains("has no features"), err::toString);
    assertTrue(err.toString().contains("is not a folder"), err::toString);
  }
}
