// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.List;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.timing.Answer;

/** The rows that need nothing but the points. */
final class PointWorkloads {
  private final PointType type;
  private final Probes probes;

  PointWorkloads(PointType type, Probes probes) {
    this.type = type;
    this.probes = probes;
  }

  /** Returns the rows in which our queries meet the stock ones. */
  List<Workload> boxes() {
    int hundredth = probes.percentOfDocs(1);
    int tenth = probes.percentOfDocs(10);
    return List.of(
        Workload.of(
                "Exact match",
                probes.matches(true, true),
                Answer::collect,
                type::stockBox,
                box -> type.gridExact(box[0], box[2]))
            .as(Workload.Kind.COLLECTS_BOX),
        partialMatch(0).as(Workload.Kind.COLLECTS_BOX),
        partialMatch(1).as(Workload.Kind.COLLECTS_BOX),
        box("Box, collect 10", 10, Answer::collect).as(Workload.Kind.COLLECTS_BOX),
        box("Box, collect 1,000", 1000, Answer::collect).as(Workload.Kind.COLLECTS_BOX),
        box("Box, collect 1%", hundredth, Answer::collect).as(Workload.Kind.COLLECTS_BOX),
        box("Box, collect 10%", tenth, Answer::collect).as(Workload.Kind.COLLECTS_BOX),
        box("Box, count 1,000", 1000, Answer::count),
        box("Box, count 10%", tenth, Answer::count),
        box("Box, first 10 of 10%", tenth, Answer::topTen));
  }

  /** Returns the rows in which both sides run the stock queries. */
  List<Workload> stock() {
    return List.of(
        stock("Stock partial match, " + axisName(0), probes.matches(true, false)),
        stock("Stock partial match, " + axisName(1), probes.matches(false, true)),
        stock("Stock box, collect 10", probes.boxes(10)),
        stock("Stock box, collect 1,000", probes.boxes(1000)),
        stock("Stock box, collect 1%", probes.boxes(probes.percentOfDocs(1))),
        stock("Stock box, collect 10%", probes.boxes(probes.percentOfDocs(10))));
  }

  private Workload stock(String name, Probes.Pool pool) {
    return Workload.of(name, pool, Answer::collect, type::stockBox, type::stockBox);
  }

  private Workload box(String name, int hits, Workload.Use use) {
    return Workload.of(name, probes.boxes(hits), use, type::stockBox, type::gridBox);
  }

  private Workload partialMatch(int axis) {
    return Workload.of(
        "Partial match, " + axisName(axis),
        probes.matches(axis == 0, axis == 1),
        Answer::collect,
        type::stockBox,
        box -> type.gridPartial(axis, box[2 * axis]));
  }

  private String axisName(int axis) {
    return (type == PointType.LAT_LON ? List.of("lat", "lon") : List.of("x", "y")).get(axis);
  }
}
