// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.solr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Times the same requests on a stock core, on its BKD trees under our search, and on grids. The
 * script {@code latency} runs it.
 */
final class Latency {
  private static final List<String> CORES = List.of("stock", "search", "grid");
  private static final List<String> JVM = List.of("-Xms1g", "-Xmx1g", "-DupdateLog=false");
  private static final int BATCH = 50_000;
  private static final int SEGMENTS = 8;
  private static final int RARE = 10_000;

  /**
   * Stands for the field of heat maps, which the stock core has beside the one that it sorts by.
   */
  private static final String HEAT_FIELD = "{!key=heat}location";

  private record Workload(String name, Function<Place, String[]> request) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("Ten nearest", p -> nearest("*:*", p)),
          new Workload("Ten nearest, with a term in a tenth", p -> nearest(tenth(p), p)),
          new Workload(
              "Ten nearest, with a term in 0.01%", p -> nearest("rare_s:" + p.number() % RARE, p)),
          new Workload("Ten nearest, with `collapse` on 10,000 values", Latency::collapsed),
          new Workload(
              "A term in a tenth, `boost` by `recip(geodist())`", p -> boosted("boost", p)),
          new Workload("The same by `bf`", p -> boosted("bf", p)),
          new Workload("World heat map, 32 x 32", p -> heatMap("*:*", world(p), 2)),
          new Workload(
              "World heat map, with a term in a tenth", p -> heatMap(tenth(p), world(p), 2)),
          new Workload(
              "World heat map, of the hits in a new wide box",
              p -> heatMap(wideBox(p), world(p), 2)),
          new Workload("World heat map, 256 x 128", p -> heatMap("*:*", world(p), 3)),
          new Workload("Heat map of a 25 x 50 degree view", p -> heatMap("*:*", view(p), 3)),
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

  /** Takes {@code load [DOCUMENTS]} or {@code measure [SECONDS]}. */
  public static void main(String[] args) throws Exception {
    boolean load = args[0].equals("load");
    Path home = load ? Node.emptyDirectory("latency") : Path.of("target/servers/latency");
    try (Node node = new Node(home, JVM)) {
      node.install(Node.pluginJar());
      node.start();
      if (load) {
        load(node, args.length > 1 ? Integer.parseInt(args[1]) : 2_500_000);
      } else {
        measure(node, args.length > 1 ? Integer.parseInt(args[1]) : 120);
      }
      node.stop();
    }
  }

  /** Picks a real place, and moves it by a normal deviate of 0.1 degrees on each axis. */
  private static Place near(List<Place> places, Random random) {
    Place place = places.get(random.nextInt(places.size()));
    return place.movedTo(
        sixDecimals(Math.max(-89, Math.min(89, place.lat() + 0.1 * random.nextGaussian()))),
        sixDecimals(Math.IEEEremainder(place.lon() + 0.1 * random.nextGaussian(), 360)));
  }

  private static double sixDecimals(double degrees) {
    return Math.rint(degrees * 1e6) / 1e6;
  }

  private static void load(Node node, int documents) throws IOException {
    load(node.createCore("stock", Config.STOCK), documents, true);
    load(node.createCore("grid", Config.GRID), documents, false);
    // Our search needs no reindexing, so it gets the stock core's very files.
    Path copy = Files.createDirectories(node.home().resolve("search/data/index"));
    for (String file : node.indexFiles("stock")) {
      Files.copy(node.home().resolve("stock/data/index").resolve(file), copy.resolve(file));
    }
    node.createCore("search", Config.SEARCH_ONLY);
  }

  /** Adds the documents in several commits, and then moves 2% of them. */
  private static void load(Core core, int documents, boolean withTree) throws IOException {
    List<Place> places = Place.all();
    Random random = new Random(1);
    for (int segment = 0; segment <= SEGMENTS; segment++) {
      int[] ids =
          segment < SEGMENTS
              ? IntStream.range(
                      documents / SEGMENTS * segment, documents / SEGMENTS * (segment + 1))
                  .toArray()
              : IntStream.range(0, documents / 50).map(i -> 50 * i).toArray();
      for (int from = 0; from < ids.length; from += BATCH) {
        StringBuilder csv =
            new StringBuilder("id;country;tenth_s;rare_s;brand_group;location;location_geohash\n");
        for (int i = from; i < Math.min(ids.length, from + BATCH); i++) {
          Place place = near(places, random);
          csv.append(ids[i]).append(';').append(place.country());
          csv.append(';').append(random.nextInt(10)).append(';').append(random.nextInt(RARE));
          csv.append(';').append(random.nextInt(RARE)).append(';').append(place.latLon());
          csv.append(';').append(withTree ? place.latLon() : "").append('\n');
        }
        String overwrite = String.valueOf(segment == SEGMENTS);
        core.base()
            .at("update")
            .post(
                "text/csv",
                csv.toString().getBytes(UTF_8),
                "separator",
                ";",
                "overwrite",
                overwrite);
      }
      core.commit();
    }
  }

  private static String wideBox(Place place) {
    return "location:[-60,"
        + place.lon()
        + " TO 70,"
        + Math.IEEEremainder(place.lon() + 120, 360)
        + "]";
  }

  private static String tenth(Place place) {
    return "tenth_s:" + place.number() % 10;
  }

  private static String[] nearest(String query, Place origin) {
    return new String[] {
      "q", query, "sfield", "location", "pt", origin.latLon(), "sort", "geodist() asc"
    };
  }

  private static String[] collapsed(Place origin) {
    return new String[] {
      "q",
      tenth(origin),
      "fq",
      "{!collapse field=brand_group}",
      "sfield",
      "location",
      "pt",
      origin.latLon(),
      "sort",
      "geodist() asc"
    };
  }

  private static String[] boosted(String parameter, Place origin) {
    return new String[] {
      "q",
      tenth(origin),
      "defType",
      "edismax",
      "qf",
      "name",
      parameter,
      "recip(geodist(),1,10,10)",
      "sfield",
      "location",
      "pt",
      origin.latLon()
    };
  }

  private static String[] heatMap(String query, String box, int level) {
    return new String[] {
      "q",
      query,
      "rows",
      "0",
      "facet",
      "true",
      "facet.heatmap",
      HEAT_FIELD,
      "facet.heatmap.geom",
      box,
      "facet.heatmap.gridLevel",
      String.valueOf(level)
    };
  }

  /** Returns the world less a margin of under a degree, which is new each time. */
  private static String world(Place place) {
    double margin = Math.abs(place.lon() % 1);
    return UnchangedRequests.box(margin - 90, 90 - margin, margin - 180, 180 - margin);
  }

  private static String view(Place center) {
    double south = Math.max(-90, Math.min(65, center.lat() - 12.5));
    double west = Math.IEEEremainder(center.lon() - 25, 360);
    return UnchangedRequests.box(south, south + 25, west, Math.IEEEremainder(west + 50, 360));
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

  /** Sends rounds of all requests for a time, and reports on the second half of the rounds. */
  private static void measure(Node node, int seconds) throws IOException {
    List<Place> places = Place.all();
    Random random = new Random(2);
    List<long[][]> rounds = new ArrayList<>();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    do {
      long[][] nanos = new long[WORKLOADS.size()][];
      for (int w = 0; w < nanos.length; w++) {
        // Each request is new, so it misses Solr's caches.
        nanos[w] =
            time(node, WORKLOADS.get(w).request().apply(near(places, random)), rounds.size());
      }
      rounds.add(nanos);
    } while (System.nanoTime() - end < 0);
    report(rounds.subList(rounds.size() / 2, rounds.size()));
    for (String core : CORES) {
      System.out.printf(
          Locale.ROOT,
          "%s: %d segments, %,d bytes of points, %,d in all%n",
          core,
          node.core(core).segments().size(),
          node.pointBytes(core),
          PathUtils.sizeOfDirectory(node.home().resolve(core).resolve("data")));
    }
  }

  private static String[] onPrefixTree(String[] request) {
    return Arrays.stream(request)
        .map(text -> text.equals(HEAT_FIELD) ? text + "_geohash" : text)
        .toArray(String[]::new);
  }

  /** Returns each core's nanoseconds for a request. The cores take turns to go first. */
  private static long[] time(Node node, String[] request, int round) throws IOException {
    long[] nanos = new long[CORES.size()];
    Set<JsonNode> answers = new HashSet<>();
    for (int turn = 0; turn < CORES.size(); turn++) {
      int core = (round + turn) % CORES.size();
      String[] own = core == 0 ? onPrefixTree(request) : request;
      long start = System.nanoTime();
      ObjectNode answer = (ObjectNode) node.core(CORES.get(core)).select(own);
      nanos[core] = System.nanoTime() - start;
      answer.remove("responseHeader");
      answer.findParents("_version_").forEach(hit -> ((ObjectNode) hit).remove("_version_"));
      answers.add(answer);
    }
    if (answers.size() > 1) {
      throw new IllegalStateException("the cores disagree on " + List.of(request));
    }
    return nanos;
  }

  private static void report(List<long[][]> rounds) {
    System.out.println("Median milliseconds of " + rounds.size() + " requests");
    System.out.println("| Request | Stock | Search only | Grids | Stock over grids |");
    System.out.println("| --- | ---: | ---: | ---: | ---: |");
    for (int w = 0; w < WORKLOADS.size(); w++) {
      double stock = median(rounds, w, 0);
      double grids = median(rounds, w, 2);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %.2f |%n",
          WORKLOADS.get(w).name(),
          stock,
          median(rounds, w, 1),
          grids,
          stock / grids);
    }
  }

  private static double median(List<long[][]> rounds, int workload, int core) {
    long[] nanos = rounds.stream().mapToLong(round -> round[workload][core]).sorted().toArray();
    return (double) nanos[nanos.length / 2] / 1e6;
  }
}
