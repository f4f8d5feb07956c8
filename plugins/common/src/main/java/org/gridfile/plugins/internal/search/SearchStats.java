// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts what became of each part of a node's shard searches. */
final class SearchStats {
  /**
   * @param left why the part is left to the host, or null if it is taken over
   */
  record Outcome(Part part, Reason left) {
    @Override
    public String toString() {
      return name(part) + (left == null ? " taken over" : " left to the host: " + name(left));
    }
  }

  private final Map<Outcome, LongAdder> counts = new ConcurrentHashMap<>();

  void add(Outcome outcome) {
    counts.computeIfAbsent(outcome, unused -> new LongAdder()).increment();
  }

  /** Returns for each part how often it was taken over, and how often left for each reason. */
  Map<String, Object> toMap() {
    Map<String, Object> parts = new TreeMap<>();
    for (Part part : Part.values()) {
      Map<String, Object> left = new TreeMap<>();
      for (Reason reason : Reason.values()) {
        long count = count(part, reason);
        if (count > 0) {
          left.put(name(reason), count);
        }
      }
      parts.put(name(part), Map.of("taken_over", count(part, null), "left_to_host", left));
    }
    return parts;
  }

  private long count(Part part, Reason left) {
    LongAdder count = counts.get(new Outcome(part, left));
    return count == null ? 0 : count.sum();
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
