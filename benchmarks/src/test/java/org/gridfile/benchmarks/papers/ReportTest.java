// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.OutputStream;
import java.io.PrintStream;
import org.gridfile.benchmarks.papers.Report.Tolerance;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final Report report =
      new Report(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));

  @Test
  void figureOutsideItsToleranceFailsTheRun() {
    assertEquals("89.1 (90.5)", report.check(89.1, 90.5, Tolerance.absolute(1.5)));
    assertEquals("22.9 (20)", report.check(22.9, 20, Tolerance.percent(15)));
    assertTrue(report.finish());
    assertEquals("16.9 (20) FAILED", report.check(16.9, 20, Tolerance.percent(15)));
    assertFalse(report.finish());
  }

  @Test
  void figureKnownNotToReproduceIsMarkedInstead() {
    assertEquals("30.0 (20) [1]", report.explain(30, 20, Tolerance.percent(15), "why"));
    assertTrue(report.finish());
  }
}
