// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Queries.box;
import static org.gridfile.tests.rest.Queries.distance;
import static org.gridfile.tests.rest.Queries.onGrid;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;

/**
 * Times searches of a stock index and of its converted clone on one node, and prints a Markdown
 * table. The script {@code tests/rest/latency} runs it.
 */
public final class Latency {
  private static final Duration WARM_UP = Duration.ofSeconds(25);
  private static final Duration MEASUREMENT = Duration.ofSeconds(15);
  private static final int BULK = 10_000;
  private static final String COUNT = "'size': 0, 'track_total_hits': true";
  private static final String TOP_TEN = "'size': 10";

  private record Workload(String name, String options, Function<Place, String> filter) {}

  private record Variant(String index, boolean wrapped) {}

  /** One request: the median of each figure is printed. */
  private record Sample(Workload workload, Variant variant, long hits, long nanos) {}

  private static final List<Variant> VARIANTS =
      List.of(new Variant("stock", false), new Variant("grid", false), new Variant("grid", true));

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("0.2° box, top 10", TOP_TEN, place -> square(place, 0.2)),
          new Workload("20° box, top 10", TOP_TEN, place -> square(place, 20)),
          new Workload("20° box, count", COUNT, place -> square(place, 20)),
          new Workload(
              "10 km, top 10", TOP_TEN, place -> distance(place.lat(), place.lon(), "10km")),
          new Workload(
              "1,000 km, top 10", TOP_TEN, place -> distance(place.lat(), place.lon(), "1000km")),
          new Workload(
              "1,000 km, count", COUNT, place -> distance(place.lat(), place.lon(), "1000km")));

  private final Rest rest;
  private final List<Place> places = Place.sample(Integer.MAX_VALUE);
  private final Random random = new Random(1);

  private Latency(Rest rest) throws IOException {
    this.rest = rest;
  }

  /** Takes the host's name and the number of points. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Host host = Host.valueOf(args[0].toUpperCase(Locale.ROOT));
    int points = Integer.parseInt(args[1]);
    try (Installation installation = new Installation(host)) {
      Node node = new Node(installation, "node", null, "-Xms2g -Xmx2g");
      installation.installPlugin();
      node.start();
      node.awaitCluster(1, "green");
      Latency latency = new Latency(node.rest);
      latency.load(points);
      List<Sample> unused = latency.run(WARM_UP);
      print(latency.run(MEASUREMENT));
    }
  }

  /** A clone has the same documents in the same order, so only the points' format differs. */
  private void load(int points) {
    Indices indices = new Indices(rest);
    indices.create(
        "stock",
        "'number_of_shards': 1",
        "'number_of_replicas': 0",
        "'refresh_interval': -1",
        "'translog.durability': 'async'",
        "'queries.cache.enabled': false");
    for (int first = 0; first < points; first += BULK) {
      StringBuilder lines = new StringBuilder();
      for (int n = first; n < Math.min(points, first + BULK); n++) {
        Place near = anyPlace();
        float lat = (float) clamp(near.lat() + 0.05 * random.nextGaussian(), 90);
        float lon = (float) clamp(near.lon() + 0.05 * random.nextGaussian(), 180);
        lines.append("{\"index\":{}}\n{\"location\":[" + lon + "," + lat + "]}\n");
      }
      if (rest.bulk("/stock/_bulk?filter_path=errors", lines).get("errors").asBoolean()) {
        throw new AssertionError("indexing failed");
      }
    }
    rest.call("POST", "/stock/_refresh");
    indices.forceMerge("stock");
    rest.call("PUT", "/stock/_block/write");
    rest.call(
        "POST",
        "/stock/_clone/grid",
        "{'settings': {'number_of_replicas': 0, " + Indices.ENABLED + "}}");
    indices.awaitGreen("grid");
    indices.forceMerge("grid");
    if (!indices.gridSegments("grid").equals(List.of(true))) {
      throw new AssertionError("the clone is not one grid segment");
    }
  }

  private Place anyPlace() {
    return places.get(random.nextInt(places.size()));
  }

  private static String square(Place centre, double degrees) {
    double half = degrees / 2;
    return box(
        clamp(centre.lat() - half, 90),
        clamp(centre.lat() + half, 90),
        clamp(centre.lon() - half, 180),
        clamp(centre.lon() + half, 180));
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  /** Gives each random filter to all variants, in a random order, and checks that they agree. */
  private List<Sample> run(Duration duration) {
    List<Sample> samples = new ArrayList<>();
    List<Variant> order = new ArrayList<>(VARIANTS);
    for (long start = System.nanoTime(); System.nanoTime() - start < duration.toNanos(); ) {
      for (Workload workload : WORKLOADS) {
        String filter = workload.filter().apply(anyPlace());
        Collections.shuffle(order, random);
        List<Sample> round =
            order.stream().map(variant -> time(workload, variant, filter)).toList();
        if (round.stream().mapToLong(Sample::hits).distinct().count() != 1) {
          throw new AssertionError("the hits differ for " + filter + ": " + round);
        }
        samples.addAll(round);
      }
    }
    return samples;
  }

  private Sample time(Workload workload, Variant variant, String filter) {
    String path = "/" + variant.index() + "/_search?request_cache=false";
    String body =
        "{"
            + workload.options()
            + ", 'query': "
            + (variant.wrapped() ? onGrid(filter) : filter)
            + "}";
    long start = System.nanoTime();
    JsonNode answer = rest.call("POST", path, body);
    long nanos = System.nanoTime() - start;
    return new Sample(workload, variant, answer.at("/hits/total/value").asLong(), nanos);
  }

  private static void print(List<Sample> samples) {
    System.out.println(
        "| Search | Hits counted | Stock index | Grid index | Grid index, `gridfile` query |");
    System.out.println("| --- | ---: | ---: | ---: | ---: |");
    for (Workload workload : WORKLOADS) {
      List<Sample> own = samples.stream().filter(each -> each.workload().equals(workload)).toList();
      System.out.printf(
          Locale.ROOT,
          "| %s | %,d |",
          workload.name(),
          median(own.stream().map(Sample::hits).toList()));
      for (Variant variant : VARIANTS) {
        List<Long> nanos =
            own.stream().filter(each -> each.variant().equals(variant)).map(Sample::nanos).toList();
        System.out.printf(Locale.ROOT, " %d |", median(nanos) / 1000);
      }
      System.out.println();
    }
    System.out.printf(
        Locale.ROOT,
        "%nMedian microseconds of %d requests a cell.%n",
        samples.size() / WORKLOADS.size() / VARIANTS.size());
  }

  private static long median(List<Long> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
