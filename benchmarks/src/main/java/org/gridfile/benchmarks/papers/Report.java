// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.papers;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints Markdown tables of our figures beside the published ones, and keeps the verdicts. */
final class Report {
  /** How far a figure may lie from the published one: by an amount, or by a percentage. */
  record Tolerance(double amount, boolean relative) {
    static Tolerance absolute(double amount) {
      return new Tolerance(amount, false);
    }

    static Tolerance percent(double percent) {
      return new Tolerance(percent, true);
    }

    boolean allows(double ours, double published) {
      return Math.abs(ours - published) <= (relative ? published * amount / 100 : amount);
    }

    @Override
    public String toString() {
      return plain(amount) + (relative ? "%" : "");
    }
  }

  private final PrintStream out;
  private final List<String> reasons = new ArrayList<>();
  private int reproduced;
  private int missed;
  private int failed;

  Report(PrintStream out) {
    this.out = out;
  }

  private void heading(String title) {
    out.printf("%n### %s%n%n", title);
  }

  void table(String title, String... columns) {
    heading(title);
    row(List.of(columns));
    out.println("|" + " --- |".repeat(columns.length));
  }

  void row(String label, List<String> cells) {
    List<String> all = new ArrayList<>(List.of(label));
    all.addAll(cells);
    row(all);
  }

  private void row(List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Returns the cell of a figure that must reproduce. */
  String check(double ours, double published, Tolerance tolerance) {
    return check(beside(ours, published), tolerance.allows(ours, published));
  }

  /** Returns the cell of a published claim that must hold. */
  String check(String cell, boolean holds) {
    reproduced += holds ? 1 : 0;
    failed += holds ? 0 : 1;
    return holds ? cell : cell + " FAILED";
  }

  /** Returns the cell of a figure that is known not to reproduce, which does not fail the run. */
  String explain(double ours, double published, Tolerance tolerance, String why) {
    return explain(beside(ours, published), tolerance.allows(ours, published), why);
  }

  /** Returns the cell of a claim that is known not to hold, which does not fail the run. */
  String explain(String cell, boolean holds, String why) {
    if (holds) {
      return check(cell, true);
    }
    missed++;
    if (!reasons.contains(why)) {
      reasons.add(why);
    }
    return cell + " [" + (reasons.indexOf(why) + 1) + "]";
  }

  /** Prints the summary, and returns whether everything that must reproduce did. */
  boolean finish() {
    heading("What does not reproduce");
    out.printf(
        "%d figures reproduce, %d miss for the reasons below, and %d failed.%n%n",
        reproduced, missed, failed);
    for (int i = 0; i < reasons.size(); i++) {
      out.println((i + 1) + ". " + reasons.get(i));
    }
    return failed == 0;
  }

  private static String beside(double ours, double published) {
    return format(ours) + " (" + plain(published) + ")";
  }

  static String format(double value) {
    return String.format(
        Locale.ROOT, value >= 1000 ? "%.0f" : value >= 10 ? "%.1f" : "%.2f", value);
  }

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
