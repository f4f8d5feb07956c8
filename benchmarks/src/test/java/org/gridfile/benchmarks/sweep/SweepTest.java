// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs a small sweep, which checks every answer against BKD's. */
class SweepTest {
  @TempDir Path work;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... args) {
    return Sweep.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args);
  }

  @Test
  void everySideAgreesWithBkdAndPinnedRowsAreListed() {
    assertEquals(
        0,
        run("--docs=8000", "--rows=25", "--millis=0", "--sides=ours", "--work=" + work),
        err::toString);
    assertTrue(out.toString().contains("| Our queries on the grid | 40 |"), out::toString);
    for (Row row : Row.PINNED) {
      assertTrue(out.toString().contains("`" + row + "`"), row::toString);
    }
    assertEquals(
        0, run("--docs=8000", "--millis=0", "--work=" + work, "--row=" + Row.PINNED.get(2)));
    assertTrue(out.toString().contains("| Our queries on BKD | 1 |"), out::toString);
  }

  @Test
  void drawnRowsCanBeReplayedByName() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 2000; i++) {
      Row row = Row.draw(random);
      assertEquals(row, Row.parse(row.toString()));
    }
  }

  @Test
  void misspeltRowIsRefusedWithTheChoices() {
    assertEquals(2, run("--row=plain/ball/p1/intersects/points/alone/none/count/cached"));
    assertTrue(err.toString().contains("ball is not one of [box, circle"), err::toString);
  }
}
