// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Soak.check;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compares searches with the plugin on and off while an index is written, refreshed and merged, on
 * a node with a small heap, and then looks for memory that was not given back.
 */
final class WritingSoak {
  private static final int DOCUMENTS = 150_000;
  private static final int BATCH = 500;
  private static final int SEARCHES_A_VIEW = 20;
  private static final long CACHE_BYTES = 1 << 20;

  private final Host host;
  private final Rest rest;
  private final Indices indices;
  private final NodeStats stats;
  private final List<Place> places = Place.sample(Integer.MAX_VALUE);
  private final long seed;
  private final Sightings sightings;

  private WritingSoak(Host host, Rest rest, long seed) throws IOException {
    this.seed = seed;
    sightings = new Sightings(places, seed);
    this.host = host;
    this.rest = rest;
    indices = new Indices(rest);
    stats = new NodeStats(rest);
  }

  static void run(Host host, long seed, Duration duration)
      throws IOException, InterruptedException {
    try (Installation installation = new Installation(host)) {
      // So small that masks are evicted all the time.
      installation.settings.put("gridfile.cache.size", CACHE_BYTES + "b");
      installation.settings.put(Installation.CACHE_SMALL_SEGMENTS, "true");
      Node node = installation.startAlone("-Xms256m -Xmx256m -XX:+ExitOnOutOfMemoryError");
      new WritingSoak(host, node.rest, seed).run(duration);
    }
  }

  private void run(Duration duration) {
    indices.create(
        "soak",
        Rest.parse("{'number_of_replicas': 0, " + Indices.ENABLED + "}"),
        Sightings.MAPPING);
    for (int first = 0; first < DOCUMENTS; first += 10 * BATCH) {
      indices.write(
          "soak", sightings.index(IntStream.range(first, first + 10 * BATCH), document -> {}));
    }
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Integer> writer = CompletableFuture.supplyAsync(() -> keepWriting(done));
    RandomSearches searches = new RandomSearches(host, places, seed);
    int compared = 0;
    try {
      for (long start = System.nanoTime();
          System.nanoTime() - start < duration.toNanos() && !writer.isDone(); ) {
        compareOneView(searches);
        compared += SEARCHES_A_VIEW;
        check(stats.get("/cache/size_in_bytes") <= CACHE_BYTES, "the cache is over its limit");
      }
    } finally {
      done.set(true);
    }
    int refreshes = writer.join();
    System.out.println(rest.call("GET", "/_gridfile/stats").get("nodes").toPrettyString());
    check(stats.errors() == 0, "taking over has failed");
    rest.call("DELETE", "/soak");
    stats.awaitEmpty("request");
    stats.awaitEmpty("gridfile");
    check(stats.get("/cache/size_in_bytes") == 0, "the cache has kept masks of a deleted index");
    System.out.printf(
        "%d searches agreed beside %d refreshes, and all memory came back%n", compared, refreshes);
  }

  /**
   * Updates and deletes documents, with a refresh after each batch. Returns how many there were.
   */
  private int keepWriting(AtomicBoolean done) {
    Random random = new Random(seed);
    int refreshes = 0;
    for (; !done.get(); refreshes++) {
      StringBuilder lines =
          new StringBuilder(Sightings.delete(random.ints(BATCH / 10, 0, DOCUMENTS)));
      lines.append(sightings.index(random.ints(BATCH, 0, DOCUMENTS), document -> {}));
      indices.writeWithFailures(
          "soak", lines, sightings.index(IntStream.range(-random.nextInt(2), 0), document -> {}));
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
    return refreshes;
  }

  /** A point in time gives both sides the same documents, while the index moves on. */
  private void compareOneView(RandomSearches searches) {
    boolean elasticsearch = host == Host.ELASTICSEARCH;
    String path = elasticsearch ? "/_pit" : "/_search/point_in_time";
    String key = elasticsearch ? "id" : "pit_id";
    String id = rest.call("POST", "/soak" + path + "?keep_alive=10m").get(key).asText();
    new OnAndOff(rest, "soak")
        .compare(
            Stream.generate(() -> searches.nextWith("'pit': {'id': '" + id + "'}"))
                // The host's collectors for each of many cells overflow this heap, plugin or not.
                .filter(body -> !body.contains("top_hits"))
                .limit(SEARCHES_A_VIEW)
                .map(body -> new OnAndOff.Search(rest, "/_search?", body))
                .toList());
    rest.call(
        "DELETE", path, (elasticsearch ? "{'%s': '%s'}" : "{'%s': ['%s']}").formatted(key, id));
  }
}
