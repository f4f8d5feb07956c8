// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.replay.Cluster;
import org.gridfile.cli.replay.Tally;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Starts a host, loads it, and races each application on stock, search only and grids. */
@Command(
    name = "benchmarks/applications",
    description = "Races applications' searches on stock, search only and grids.",
    showDefaultValues = true,
    sortOptions = false)
public final class Applications implements Callable<Integer> {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  @Parameters(
      paramLabel = "HOST",
      description =
          "elasticsearch or opensearch, perhaps with a version, as in opensearch-3.9; or the URL"
              + " of a node that tests/rest/serve runs.")
  String host;

  @Option(
      names = "--apps",
      split = ",",
      paramLabel = "NAME",
      description = "The applications to run.")
  Set<Application> applications = EnumSet.allOf(Application.class);

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Sends only the requests in whose name this is found.")
  Pattern only;

  @Option(names = "--documents", paramLabel = "N", description = "The size of each corpus.")
  int documents = 1_500_000;

  @Option(names = "--days", paramLabel = "N", description = "The fleet's daily indices.")
  int days = 5;

  @Option(
      names = "--hours",
      split = ",",
      paramLabel = "N",
      description = "The time ranges that a map's user picks among.")
  List<Integer> hours = List.of(1, 6, 24, 72, 168);

  @Option(names = "--no-terms", description = "The map's user filters by time alone.")
  boolean noTerms;

  @Option(
      names = "--seconds",
      paramLabel = "S",
      description = "The time for each application; map gets three times that, and single two.")
  int seconds = 20;

  @Option(names = "--warm-up", paramLabel = "S", description = "Likewise, before any is timed.")
  int warmUp = 20;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Times N rounds, however long they take, so that runs send the same requests.")
  Integer rounds;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the requests.")
  long seed = 1;

  @Option(names = "--data", paramLabel = "DIR", description = "Keeps the indices between runs.")
  Path data;

  @Option(names = "--convert", description = "Writes kept grids again, as after a codec change.")
  boolean convert;

  @Option(names = "--heap", paramLabel = "SIZE", description = "The node's heap.")
  String heap = "2g";

  @Option(names = "--jvm", paramLabel = "FLAGS", description = "More flags for the node's JVM.")
  String javaOptions = "";

  @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A setting of the node.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "FILE",
      description = "For single, a CSV with lat and lon, in place of generated points.")
  Path pointsFile;

  @Option(
      names = "--countries",
      paramLabel = "FILE",
      description = "For single, gzipped GeoJSON, which adds the requests with real outlines.")
  Path countriesFile;

  @Option(names = "--help", usageHelp = true, description = "Prints this.")
  boolean help;

  @Spec CommandSpec spec;

  private final Console console = Console.ofProcess();

  public static void main(String[] args) {
    System.exit(new CommandLine(new Applications()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    require(
        days >= 1 && documents >= 1000 * (long) days, "--documents must be 1,000 a day or more");
    require(seconds >= 1 && warmUp >= 0, "--seconds must be positive, and --warm-up not negative");
    require(rounds == null || rounds >= 1, "--rounds must be positive");
    require(hours.stream().allMatch(span -> span >= 1), "--hours must be positive");
    require(heap.matches("[1-9][0-9]*[mg]"), "--heap must be like 512m or 4g");
    if (host.startsWith("http://")) {
      return run(URI.create(host));
    }
    String flags = "-Xms%s -Xmx%s %s".formatted(heap, heap, javaOptions).strip();
    try (Server server = new Server(host, flags, data, settings)) {
      return run(server.address());
    }
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), otherwise);
    }
  }

  private int run(URI address) throws IOException {
    Admin admin = new Admin(address);
    JsonNode node = admin.call("GET", "/_nodes/_local/process").get("nodes").iterator().next();
    boolean elasticsearch = node.has("build_flavor");
    List<Town> towns = Town.all();
    Fleet fleet = new Fleet(documents, days, towns);
    List<Lap> laps;
    try (FleetWriter writer = new FleetWriter(admin, fleet)) {
      FleetRequests maps = new FleetRequests(fleet, writer::now, hours, !noTerms, elasticsearch);
      PlaceRequests places = new PlaceRequests(new Places(documents, towns));
      Map<Application, List<Request>> chosen = new EnumMap<>(Application.class);
      for (Application application : applications) {
        List<Request> all =
            switch (application) {
              case MAP -> maps.map();
              case MAP_OTHER -> maps.mapOther();
              case WALLBOARD -> maps.wallboard();
              case DASHBOARDS -> maps.dashboards();
              case PHOTON -> places.photon();
              case PELIAS -> places.pelias();
              case DECAY -> places.decay();
              case SORTS -> places.sorts();
              case STORES -> places.stores();
              case SINGLE -> single(admin, towns, elasticsearch);
            };
        chosen.put(
            application,
            all.stream().filter(each -> only == null || only.matcher(each.name()).find()).toList());
      }
      chosen.values().removeIf(List::isEmpty);
      require(!chosen.isEmpty(), "--only matches no request");
      List<Corpus> corpora =
          chosen.values().stream().flatMap(List::stream).map(Request::corpus).distinct().toList();
      corpora.forEach(corpus -> load(admin, corpus));
      if (corpora.contains(fleet)) {
        writer.start();
      }
      laps = race(chosen, new Cluster(address, PATIENCE));
    }
    console.print(
        "## %s %s, %s"
            .formatted(
                elasticsearch ? "Elasticsearch" : "OpenSearch",
                node.get("version").asText(),
                Console.count(documents, "document")));
    Tables.print(laps);
    return exitCode(laps);
  }

  private List<Request> single(Admin admin, List<Town> towns, boolean elasticsearch)
      throws IOException {
    BarePoints points =
        pointsFile != null ? BarePoints.of(pointsFile) : BarePoints.around(towns, documents);
    SingleRequests single = new SingleRequests(points, towns, elasticsearch);
    if (countriesFile != null) {
      new Loader(admin, points, console).load(false);
      String path = "/" + points.name() + Copy.STOCK.suffix() + "/_count";
      single.add(
          new Countries(
              countriesFile, query -> admin.accepts("POST", path, SingleRequests.top(query))));
    }
    return single.requests();
  }

  private void load(Admin admin, Corpus corpus) {
    long start = System.nanoTime();
    new Loader(admin, corpus, console).load(convert);
    long took = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    console.err().println(corpus.name() + " is ready after " + took + " s");
  }

  /** All are warmed up before any is timed, so that the JIT has seen a server's mix. */
  private List<Lap> race(Map<Application, List<Request>> chosen, Cluster cluster)
      throws IOException {
    for (Application application : chosen.keySet()) {
      console.progress("warming up " + application);
      new Lap(application, chosen.get(application), cluster, ~seed)
          .run(Duration.ofSeconds(warmUp).multipliedBy(application.weight), Integer.MAX_VALUE);
    }
    List<Lap> laps = new ArrayList<>();
    for (Application application : chosen.keySet()) {
      console.progress("timing " + application);
      Lap lap = new Lap(application, chosen.get(application), cluster, seed);
      if (rounds != null) {
        lap.run(Duration.ofDays(1), rounds);
      } else {
        lap.run(Duration.ofSeconds(seconds).multipliedBy(application.weight), Integer.MAX_VALUE);
      }
      laps.add(lap);
    }
    console.progress("checking differences, and profiling each request");
    for (Lap lap : laps) {
      lap.replay.finish();
    }
    return laps;
  }

  private int exitCode(List<Lap> laps) {
    List<Tally> all = laps.stream().flatMap(lap -> lap.replay.tallies().stream()).toList();
    for (Tally request : all) {
      if (request.unequal() > 0) {
        String verdict = request.different() > 0 ? "DIFFERENT: " : "Unequal only between copies: ";
        console.err().println(verdict + request.difference());
      }
    }
    return all.stream().anyMatch(request -> request.different() + request.failed() > 0) ? 1 : 0;
  }
}
