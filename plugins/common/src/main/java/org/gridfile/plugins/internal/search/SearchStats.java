// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.search;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Counts what became of each part of some shard searches. */
public final class SearchStats {
  /** One figure of a part: its place in the JSON is {@code group.name}. */
  private record Figure(Part part, String group, String name) {}

  private static final String TAKEN_OVER = "taken_over";
  private static final String LEFT = "left_to_host";
  private static final String HOW = "how";
  private static final String PARAMETERS = "parameters";

  private final Map<Figure, LongAdder> counts = new ConcurrentHashMap<>();

  public void add(Outcome outcome) {
    Part part = outcome.part();
    if (outcome.reason() == null) {
      add(part, TAKEN_OVER, TAKEN_OVER);
    } else {
      add(part, LEFT, Outcome.name(outcome.reason()));
    }
    if (outcome.way() != null) {
      add(part, HOW, Outcome.name(outcome.way()));
    }
    if (outcome.parameter() != null) {
      add(part, PARAMETERS, outcome.parameter());
    }
  }

  /** Adds all that another has counted. */
  public void add(SearchStats other) {
    other.counts.forEach(
        (figure, count) ->
            counts.computeIfAbsent(figure, unused -> new LongAdder()).add(count.sum()));
  }

  private void add(Part part, String group, String name) {
    counts.computeIfAbsent(new Figure(part, group, name), unused -> new LongAdder()).increment();
  }

  /** Returns for each part how often it was taken over and how, and how often left and why. */
  public Map<String, Object> toMap() {
    Map<String, Object> parts = new TreeMap<>();
    for (Part part : Part.values()) {
      Map<String, Object> figures = new TreeMap<>(Map.of(TAKEN_OVER, 0L));
      figures.putAll(group(part, TAKEN_OVER));
      for (String group : List.of(LEFT, HOW, PARAMETERS)) {
        figures.put(group, group(part, group));
      }
      parts.put(Outcome.name(part), figures);
    }
    return parts;
  }

  private Map<String, Object> group(Part part, String group) {
    Map<String, Object> figures = new TreeMap<>();
    counts.forEach(
        (figure, count) -> {
          if (figure.part == part && figure.group.equals(group)) {
            figures.put(figure.name, count.sum());
          }
        });
    return figures;
  }
}
