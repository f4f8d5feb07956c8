// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gridfile.cli.data.Json;
import org.junit.jupiter.api.Test;

/** Covers {@code stats} and {@code check}. */
class InspectionTest extends CommandFixture {
  @Test
  void statsFiguresFitTogether() throws IOException {
    Path index = index(lattice("lat,lon", 37), "--bucket-capacity=16");
    try (JsonParser parser = Json.FACTORY.createParser(run("stats", index, "--json").ok())) {
      parser.nextToken();
      Json stats = Json.read(parser);
      assertEquals(37 * 37, number(stats, "points"));
      double buckets = number(stats, "primary_buckets") + number(stats, "secondary_buckets");
      assertEquals(37 * 37 / (16 * buckets), number(stats, "utilization"), 1e-4);
      double bytes = number(stats, "directory_bytes") + number(stats, "bucket_bytes");
      assertEquals(8 * bytes / (37 * 37), number(stats, "bits_per_point"), 0.01);
      assertTrue(number(stats, "secondary_share") > 0 && number(stats, "secondary_share") < 0.5);
    }
    assertTrue(run("stats", index).ok().matches("(?s).*\npoints +1369\n.*"));
  }

  private static double number(Json object, String name) {
    return Double.parseDouble(object.get(name).text());
  }

  @Test
  void checkFindsAFlippedByteOrAMissingFile() throws IOException {
    Path index = index(lattice("lat,lon", 30));
    assertEquals("OK: 900 documents in 1 segment\n", run("check", index).ok());
    for (String name : snapshot(index).keySet()) {
      Path file = index.resolve(name);
      byte[] whole = Files.readAllBytes(file);
      if (whole.length > 0) {
        byte[] damaged = whole.clone();
        damaged[damaged.length / 2] ^= 1;
        Files.write(file, damaged);
        Map<String, String> before = snapshot(index);
        run("check", index).fails(3, "damaged");
        assertEquals(before, snapshot(index));
        if (name.startsWith("_")) {
          Files.delete(file);
          run("check", index).fails(3, "damaged");
        }
        Files.write(file, whole);
      }
    }
  }
}
