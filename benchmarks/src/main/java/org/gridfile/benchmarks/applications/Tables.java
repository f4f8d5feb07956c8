// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.gridfile.cli.replay.Tally;

/** Prints the results as Markdown. */
final class Tables {
  private Tables() {}

  static void print(List<Lap> laps) {
    for (Lap lap : laps) {
      System.out.printf("%n### %s%n%n", lap.application);
      System.out.println(
          "| Request | Sent | Median ms | 99th percentile | Search only | Grids | Share | Profile |");
      System.out.println("| --- | ---: | ---: | ---: | ---: | ---: | ---: | --- |");
      double all = millis(lap.replay.tallies(), Copy.GRIDS).sum();
      for (Tally request : lap.replay.tallies()) {
        List<Tally> alone = List.of(request);
        String share = format("%.0f%%", 100 * millis(alone, Copy.GRIDS).sum() / all);
        System.out.println(
            row(request.label(), alone) + " " + share + " | " + remarks(request) + " |");
      }
    }
    System.out.printf("%n### Applications%n%n");
    System.out.println(
        "| Application | Sent | Median ms | 99th percentile | Search only | Grids |");
    System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    laps.stream()
        .filter(lap -> lap.application != Application.SINGLE)
        .forEach(lap -> System.out.println(row(lap.application.toString(), lap.replay.tallies())));
    System.out.println(
        """

        Times are round trips, for stock / search only / grids. The next two columns are stock's summed
        time over ours, and a request's share is that of its application's time on grids.\
        """);
  }

  private static String row(String name, List<Tally> requests) {
    double stock = millis(requests, Copy.STOCK).sum();
    return format(
        "| %s | %d | %s | %s | %.2f | %.2f |",
        name,
        requests.stream().mapToInt(Tally::count).sum(),
        percentiles(requests, 0.5),
        percentiles(requests, 0.99),
        stock / millis(requests, Copy.SEARCH).sum(),
        stock / millis(requests, Copy.GRIDS).sum());
  }

  private static String percentiles(List<Tally> requests, double share) {
    List<String> cells = new ArrayList<>();
    for (Copy copy : Copy.values()) {
      double millis = Tally.percentile(millis(requests, copy), share);
      cells.add(format(millis < 20 ? "%.1f" : "%,.0f", millis));
    }
    return String.join(" / ", cells);
  }

  @SuppressWarnings("EnumOrdinal") // a lap's sides are the copies in their order
  private static DoubleStream millis(List<Tally> requests, Copy copy) {
    return requests.stream().flatMapToDouble(request -> request.millis(copy.ordinal()));
  }

  private static String remarks(Tally request) {
    List<String> remarks = new ArrayList<>(request.outcomes());
    if (request.failed() > 0) {
      remarks.add("**" + request.failed() + " failed**");
    }
    if (request.different() > 0) {
      remarks.add("**different answers**");
    } else if (request.unequal() > 0) {
      remarks.add(request.unequal() + " unequal between copies");
    }
    return String.join("; ", remarks);
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
