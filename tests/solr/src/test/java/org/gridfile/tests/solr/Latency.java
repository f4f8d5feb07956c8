// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;

/** Times the same requests on a stock core and a grid core. The script {@code latency} runs it. */
final class Latency {
  private static final List<String> CORES = List.of("stock", "grid");
  private static final List<String> JVM = List.of("-Xms1g", "-Xmx1g", "-DupdateLog=false");
  private static final int BATCH = 50_000;
  private static final int WARM_UP_ROUNDS = 1000;
  private static final int ROUNDS = 600;

  private record Workload(String name, Function<Place, String[]> request) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("No spatial filter (`id:`)", p -> new String[] {"q", "id:" + p.id()}),
          new Workload("`bbox`, 2 km", p -> filtered("*:*", "bbox", p, 2)),
          new Workload("`bbox`, 50 km", p -> filtered("*:*", "bbox", p, 50)),
          new Workload("`bbox`, 1,000 km", p -> filtered("*:*", "bbox", p, 1000)),
          new Workload("`geofilt`, 2 km", p -> filtered("*:*", "geofilt", p, 2)),
          new Workload("`geofilt`, 50 km", p -> filtered("*:*", "geofilt", p, 50)),
          new Workload("`geofilt`, 1,000 km", p -> filtered("*:*", "geofilt", p, 1000)),
          new Workload(
              "A term, and `geofilt`, 50 km",
              p -> filtered("country:" + p.country(), "geofilt", p, 50)),
          new Workload("`geofilt`, 50 km, sorted by `geodist()`", Latency::nearestFirst),
          new Workload("A band of latitude, 0.001° high", Latency::band));

  private Latency() {}

  /** Takes {@code load [DOCUMENTS]} or {@code measure}. */
  public static void main(String[] args) throws Exception {
    boolean load = args[0].equals("load");
    Path home = load ? Node.emptyDirectory("latency") : Path.of("target/servers/latency");
    try (Node node = new Node(home, JVM)) {
      if (load) {
        node.install(Node.pluginJar());
      }
      node.start();
      if (load) {
        int documents = args.length > 1 ? Integer.parseInt(args[1]) : 2_000_000;
        load(node.createCore("stock", Config.STOCK), documents);
        load(node.createCore("grid", Config.GRID), documents);
      } else {
        measure(node);
      }
      node.stop();
    }
  }

  /** Picks a real place, and moves it by a normal deviate of 0.1 degrees on each axis. */
  private static Place near(List<Place> places, Random random) {
    Place place = places.get(random.nextInt(places.size()));
    return place.movedTo(
        Math.max(-89, Math.min(89, place.lat() + 0.1 * random.nextGaussian())),
        Math.IEEEremainder(place.lon() + 0.1 * random.nextGaussian(), 360));
  }

  private static void load(Core core, int documents) throws IOException {
    List<Place> places = Place.all();
    Random random = new Random(1);
    for (int from = 0; from < documents; from += BATCH) {
      StringBuilder csv = new StringBuilder("id;country;location\n");
      for (int id = from; id < Math.min(documents, from + BATCH); id++) {
        Place place = near(places, random);
        csv.append(id).append(';').append(place.country());
        csv.append(';').append(place.latLon()).append('\n');
      }
      core.base()
          .at("update")
          .post("text/csv", csv.toString().getBytes(UTF_8), "separator", ";", "overwrite", "false");
    }
    core.commit();
    core.forceMerge();
  }

  private static String[] filtered(String query, String parser, Place center, int km) {
    String filter = "{!" + parser + " sfield=location pt=" + center.latLon() + " d=" + km + "}";
    return new String[] {"q", query, "fq", filter};
  }

  private static String[] nearestFirst(Place center) {
    return new String[] {
      "q",
      "*:*",
      "fq",
      "{!geofilt d=50}",
      "sfield",
      "location",
      "pt",
      center.latLon(),
      "sort",
      "geodist() asc"
    };
  }

  private static String[] band(Place place) {
    String range = "location:[" + place.lat() + ",-180 TO " + (place.lat() + 0.001) + ",180]";
    return new String[] {"q", "*:*", "fq", range};
  }

  private static void measure(Node node) throws IOException {
    List<Place> places = Place.all();
    Random random = new Random(2);
    long[][][] nanos = new long[WORKLOADS.size()][CORES.size()][ROUNDS];
    long[][] hits = new long[WORKLOADS.size()][ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      int slot = Math.max(0, round);
      for (int w = 0; w < WORKLOADS.size(); w++) {
        // Each request is new, so it misses Solr's caches. The cores take turns to go first.
        String[] request = WORKLOADS.get(w).request().apply(near(places, random));
        JsonNode[] pages = new JsonNode[CORES.size()];
        for (int turn = 0; turn < CORES.size(); turn++) {
          int core = Math.floorMod(round + turn, CORES.size());
          long start = System.nanoTime();
          pages[core] = node.core(CORES.get(core)).select(request).get("response");
          nanos[w][core][slot] = System.nanoTime() - start;
        }
        if (!pages[0].get("numFound").equals(pages[1].get("numFound"))) {
          throw new IllegalStateException("the cores disagree on " + List.of(request));
        }
        hits[w][slot] = pages[0].get("numFound").asLong();
      }
    }
    report(nanos, hits);
    for (String core : CORES) {
      System.out.printf(Locale.ROOT, "%s: %,d bytes of points%n", core, node.pointBytes(core));
    }
  }

  private static void report(long[][][] nanos, long[][] hits) {
    System.out.println(
        "| Request | Median hits | Stock median | Grid median | Stock p95 | Grid p95 |");
    System.out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
    for (int w = 0; w < WORKLOADS.size(); w++) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.0f | %.2f | %.2f | %.2f | %.2f |%n",
          WORKLOADS.get(w).name(),
          percentile(hits[w], 50),
          percentile(nanos[w][0], 50) / 1e6,
          percentile(nanos[w][1], 50) / 1e6,
          percentile(nanos[w][0], 95) / 1e6,
          percentile(nanos[w][1], 95) / 1e6);
    }
  }

  private static double percentile(long[] values, int percent) {
    return (double) Arrays.stream(values).sorted().toArray()[values.length * percent / 100];
  }
}
