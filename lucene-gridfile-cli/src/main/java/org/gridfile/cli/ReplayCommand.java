// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.console.ExitCode;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.replay.Clock;
import org.gridfile.cli.replay.Cluster;
import org.gridfile.cli.replay.ClusterOptions;
import org.gridfile.cli.replay.Replay;
import org.gridfile.cli.replay.Report;
import org.gridfile.cli.replay.Side;
import org.gridfile.cli.replay.Tally;
import org.gridfile.cli.replay.Traffic;
import org.gridfile.cli.traffic.Search;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = {
      "Sends your searches to Elasticsearch or OpenSearch with and without the plugin's help,"
          + " and prints what they gain.",
      "The index needs index.gridfile.search set to on_request or true."
    },
    footer = {
      "  gridfile replay searches.ndjson --url=http://localhost:9200 --index=places",
      "  gridfile replay slowlog.json.gz --url=https://search:9200 --user=reader --ca=ca.crt"
    })
final class ReplayCommand extends Subcommand {
  private static final int MAX_CLIENTS = 64;

  @Parameters(
      paramLabel = "REQUESTS",
      arity = "1..*",
      description =
          "Files with one body a line, _msearch files or search slow logs; gzipped or not."
              + " - is standard input.")
  List<Path> files;

  @Mixin ClusterOptions clusterOptions;

  @Option(
      names = "--index",
      paramLabel = "NAME",
      description = "Send every search here, and not to the index that its file names.")
  String index;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N searches.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--clients",
      paramLabel = "N",
      description = "Send N searches at a time; by default 1.")
  int clients = 1;

  @Option(
      names = "--clock",
      paramLabel = "CLOCK",
      description = "server (default) reports each answer's took, and client the round trip.")
  Clock clock = Clock.SERVER;

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  @Override
  void run(Console console) throws IOException {
    checkOptions();
    Cluster cluster = clusterOptions.connect(console);
    try (Traffic traffic = new Traffic(limit, console)) {
      for (Path file : files) {
        traffic.add(file, index);
      }
      Replay replay = new Replay(cluster, List.of(Side.HOST, Side.PLUGIN), clock, traffic::name);
      Failure stop = null;
      try {
        traffic.sendTo(replay, clients);
        console.progress("checking differences, and profiling each shape");
        replay.finish();
      } catch (Failure e) {
        // What was measured until then is still worth printing.
        stop = e;
      }
      report(replay.tallies(), traffic.badLines(), stop, console);
    }
  }

  private void checkOptions() {
    if (index != null && !Search.isIndex(index)) {
      throw Failure.usage("--index is " + Failure.quote(index) + ", which no index can be called");
    } else if (limit < 1) {
      throw Failure.usage("--limit is " + limit + "; it must be at least 1");
    } else if (clients < 1 || clients > MAX_CLIENTS) {
      throw Failure.usage("--clients is " + clients + "; it must be in 1.." + MAX_CLIENTS);
    }
  }

  private void report(List<Tally> shapes, long badLines, Failure stop, Console console)
      throws IOException {
    Report report = new Report(shapes, clock, badLines);
    boolean timed = report.total(Tally::count) > 0;
    if (timed && json) {
      report.printJson(console);
    } else if (timed) {
      report.printText(console);
    }
    if (stop != null) {
      throw stop;
    }
    for (Tally shape : shapes) {
      if (shape.different() > 0) {
        throw new Failure(ExitCode.DIFFERENT, "the answers differ: " + shape.difference());
      }
    }
    if (!timed) {
      throw new Failure(shapes.isEmpty() ? "found no search to send" : "every search failed");
    }
    if (report.total(shape -> shape.outcomes().size()) == 0) {
      console.warn(
          "no profile shows the plugin; is it installed, and is index.gridfile.search on_request?");
    }
  }
}
