// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Queries.CENTROID;
import static org.gridfile.tests.rest.Queries.aggregate;
import static org.gridfile.tests.rest.Queries.grid;
import static org.gridfile.tests.rest.Queries.polygon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** Draws legal searches of {@link UniformPoints} that ask much of a node's memory. */
final class HeavySearches {
  private static final String ALL = "{'match_all': {}}";

  private final Random random;
  private final int clients;

  HeavySearches(Random random, int clients) {
    this.random = random;
    this.clients = clients;
  }

  /** Returns a burst of each kind, in random order. */
  List<Burst> next() {
    String fine = pick("geotile_grid", "geohash_grid");
    int precision = fine.equals("geotile_grid") ? random.nextInt(10, 30) : random.nextInt(5, 13);
    int rings = random.nextInt(1000, 5000);
    int vertices = pick(100_000, 200_000);
    List<Burst> bursts =
        new ArrayList<>(
            List.of(
                repeat("precision 29", 3, 6, aggregate(ALL, grid("geotile_grid", 29, 100, "{}"))),
                repeat(
                    "zoom 9 with centroids",
                    clients,
                    6 * clients,
                    aggregate(ALL, grid("geotile_grid", 9, 100, CENTROID))),
                repeat(
                    fine + " " + precision + " with sub-aggregations",
                    clients,
                    2 * clients,
                    aggregate(filter(), grid(fine, precision, pick(100, 10_000), children()))),
                repeat(
                    "a page of fine tiles",
                    clients,
                    2 * clients,
                    aggregate(
                        filter(),
                        Queries.page(random.nextInt(10, 30), pick(100, 10_000), children()))),
                repeat(
                    "fine cells beneath a filter",
                    clients,
                    2 * clients,
                    aggregate(
                        ALL,
                        "{'filter': %s, 'aggs': {'b': %s}}"
                            .formatted(filter(), grid(fine, precision, 100, children())))),
                repeat(
                    "overlapping zones with sub-aggregations",
                    clients,
                    clients,
                    aggregate(
                        filter(),
                        "{'filters': {'filters': %s}, 'aggs': %s}"
                            .formatted(
                                Collections.nCopies(100, Queries.box(-60, 60, -100, 100)),
                                children()))),
                repeat(
                    rings + " rings",
                    clients,
                    2 * clients,
                    aggregate(filter(), Queries.rings(rings, pick(1.0, 2.5)))),
                distinct(
                    "a polygon of " + vertices + " vertices",
                    1,
                    8,
                    shapes -> aggregate(polygon(vertices, 60, shapes), Queries.tiles(5))),
                distinct(
                    "200 polygon filters",
                    200,
                    2,
                    shapes -> aggregate(polygon(20_000, 60, shapes), Queries.tiles(3))),
                distinct("300 polygons as zones", 2, clients, HeavySearches::zones)));
    Collections.shuffle(bursts, random);
    return bursts;
  }

  private static String zones(Random shapes) {
    List<String> polygons = Stream.generate(() -> polygon(300, 8, shapes)).limit(300).toList();
    return aggregate(ALL, "{'filters': {'filters': " + polygons + "}}");
  }

  private String filter() {
    return pick(ALL, "{'term': {'half': 'h0'}}", Queries.box(-60, 60, -100, 100));
  }

  private String children() {
    return pick(
        CENTROID,
        "{'box': {'geo_bounds': {'field': 'location'}}}",
        "{'halves': {'terms': {'field': 'half'}}}",
        "{'halves': {'cardinality': {'field': 'half'}}}",
        "{'last': {'max': {'field': 'n'}}}");
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Burst repeat(String name, int mostClients, int uses, String body) {
    return new Burst(name, Math.min(clients, mostClients), 1, uses, search -> body);
  }

  private Burst distinct(String name, int searches, int uses, Function<Random, String> body) {
    long[] seeds = random.longs(searches).toArray();
    return new Burst(name, clients, searches, uses, i -> body.apply(new Random(seeds[i])));
  }
}
