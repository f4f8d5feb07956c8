// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.gridfile.cli.traffic.Search;

/** What became of the searches of one shape. Sides are numbered as in their {@link Replay}. */
public final class Tally {
  /** Answers that differed when they were timed. */
  record Suspect(Search search, Side side, String difference) {}

  /** Bounds the load that checking adds, and the searches that are kept for it. */
  private static final int MAX_SUSPECTS = 20;

  private final String label;
  private final String origin;
  private final List<double[]> millis = new ArrayList<>();
  private final List<Suspect> suspects = new ArrayList<>();
  private final Set<String> outcomes = new LinkedHashSet<>();
  private int turn;
  private int failed;
  private int unequal;
  private int different;
  private String difference;
  private Search slowest;
  private double slowestMillis;

  Tally(String label, String origin, int firstTurn) {
    turn = firstTurn;
    this.label = label;
    this.origin = origin;
  }

  synchronized int nextTurn() {
    return turn++;
  }

  synchronized void addTimes(Search search, double[] sides) {
    millis.add(sides);
    if (slowest == null || sides[sides.length - 1] > slowestMillis) {
      slowest = search;
      slowestMillis = sides[sides.length - 1];
    }
  }

  synchronized void addFailure() {
    failed++;
  }

  synchronized void addUnequal(Suspect suspect) {
    if (unequal++ == 0) {
      difference = suspect.search().origin() + ": " + suspect.difference();
    }
    if (suspects.size() < MAX_SUSPECTS) {
      suspects.add(suspect);
    }
  }

  void confirm(Search search, String found) {
    if (different++ == 0) {
      difference = search.origin() + ": " + found;
    }
  }

  List<Suspect> suspects() {
    return suspects;
  }

  /** Returns the search on which the last side took longest, or null if none was timed. */
  Search slowest() {
    return slowest;
  }

  void addOutcome(String outcome) {
    outcomes.add(outcome);
  }

  public String label() {
    return label;
  }

  /** Returns where the first search came from. */
  public String origin() {
    return origin;
  }

  /** Returns the number of searches that every side answered. Only those are timed. */
  public int count() {
    return millis.size();
  }

  public int failed() {
    return failed;
  }

  /** Returns how often the answers differed when they were timed. */
  public int unequal() {
    return unequal;
  }

  /** Returns how many of those were sent again, and still differed from a steady host's. */
  public int different() {
    return different;
  }

  /** Returns the first difference that was confirmed, or else the first at all, or null. */
  public String difference() {
    return difference;
  }

  /** Returns what the plugin took over or left, in the words of the profile. */
  public List<String> outcomes() {
    return List.copyOf(outcomes);
  }

  public DoubleStream millis(int side) {
    return millis.stream().mapToDouble(sides -> sides[side]);
  }

  /** Returns the least of the values that is at or above a share of them, or NaN if none. */
  public static double percentile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[(int) Math.ceil(share * sorted.length) - 1];
  }
}
