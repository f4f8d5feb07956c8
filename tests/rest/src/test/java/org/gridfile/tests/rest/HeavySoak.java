// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import static org.gridfile.tests.rest.Burst.INDEX;
import static org.gridfile.tests.rest.Soak.check;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Sends {@link HeavySearches} to a node with a small heap. Whatever the host answers alone, it must
 * answer with the plugin, and whatever the host refuses, the node must survive.
 *
 * <p>The host goes first, in a process of its own, so that nothing which the plugin holds can make
 * it refuse. Whether the breaker on real memory trips depends on when garbage is collected. So a
 * burst that goes worse with the plugin is tried again, and is a fault only if the host then gets
 * through it several times in a row. A wrong answer, and memory that stays taken, are faults at
 * once.
 */
final class HeavySoak {
  private static final int POINTS = Integer.getInteger("points", 2_000_000);
  private static final int HEAP_MB = Integer.getInteger("heap", 512);
  private static final int CLIENTS = Integer.getInteger("clients", 4);
  private static final int TRIES_OF_PLUGIN = 3;
  private static final int TRIES_OF_HOST = 5;

  /** The HTTP status of a search that a circuit breaker has stopped. */
  private static final int REFUSED = 429;

  /** The host's pools of pages and buffers fill differently from one process to the next. */
  private static final long HEAP_SLACK = ((long) HEAP_MB << 20) / 8;

  /**
   * What the host made of a burst.
   *
   * @param answers for each search that it answered at least once
   * @param heap the most live heap that it has had after this burst or an earlier one
   */
  private record Expected(Burst burst, Map<Integer, JsonNode> answers, int refused, long heap) {}

  private final Node node;
  private final Rest rest;
  private final NodeStats stats;

  private HeavySoak(Node node) {
    this.node = node;
    rest = node.rest;
    stats = new NodeStats(rest);
  }

  /** Sends at least one burst of each kind, however long that takes. */
  static void run(Host host, long seed, Duration duration)
      throws IOException, InterruptedException {
    try (Installation installation = new Installation(host)) {
      String heap =
          "-Xms%1$dm -Xmx%1$dm -XX:+ExitOnOutOfMemoryError -XX:-HeapDumpOnOutOfMemoryError";
      HeavySoak soak = new HeavySoak(installation.startAlone(heap.formatted(HEAP_MB)));
      Random random = new Random(seed);
      UniformPoints.load(new Indices(soak.rest), INDEX, POINTS, random);
      soak.rest.call("POST", "/" + INDEX + "/_flush");
      soak.compare(soak.askHost(new HeavySearches(random, CLIENTS), duration.dividedBy(2)));
    }
  }

  private List<Expected> askHost(HeavySearches searches, Duration duration)
      throws IOException, InterruptedException {
    restart(false);
    List<Expected> all = new ArrayList<>();
    long heap = 0;
    long start = System.nanoTime();
    do {
      for (Burst burst : searches.next()) {
        Map<Integer, JsonNode> answers = new ConcurrentHashMap<>();
        int refused =
            burst.send(
                rest,
                (search, reply) -> {
                  if (!reply.has("error")) {
                    answers.put(search, reply);
                  }
                });
        if (node.survives()) {
          heap = Math.max(heap, report("host", burst, refused));
          all.add(new Expected(burst, answers, refused, heap));
        } else {
          System.out.println("host, " + burst.name() + ": the node died, so this is left out");
          restart(false);
        }
      }
    } while (System.nanoTime() - start < duration.toNanos());
    return all;
  }

  private void compare(List<Expected> all) throws IOException, InterruptedException {
    int answered = all.stream().mapToInt(expected -> expected.answers().size()).sum();
    check(answered > 0, "the host answered nothing; give it more heap or fewer points");
    restart(true);
    for (Expected expected : all) {
      compare(expected);
    }
    System.out.println(rest.call("GET", "/_gridfile/stats").get("nodes").toPrettyString());
    rest.call("DELETE", "/" + INDEX);
    stats.awaitEmpty("gridfile");
    check(stats.get("/cache/size_in_bytes") == 0, "the cache has kept parts of a deleted index");
    System.out.printf(
        "%d heavy searches agreed in %d bursts, and all memory came back%n", answered, all.size());
  }

  private void compare(Expected expected) throws IOException, InterruptedException {
    Burst burst = expected.burst();
    for (int tries = 0; tries < TRIES_OF_PLUGIN; tries++) {
      Set<Integer> missed = ConcurrentHashMap.newKeySet();
      missed.addAll(expected.answers().keySet());
      int refused =
          burst.send(
              rest,
              (search, reply) -> {
                if (agrees(expected, search, reply)) {
                  missed.remove(search);
                }
              });
      if (!node.survives()) {
        excuse(burst, "the node died; " + node.logTail(), true);
        return;
      }
      checkAtRest(expected, report("plugin", burst, refused));
      missed.forEach(search -> checkAnsweredAlone(expected, search));
      if (refused == 0 || expected.refused() > 0) {
        return;
      }
    }
    excuse(burst, "searches were refused in each of " + TRIES_OF_PLUGIN + " tries", false);
  }

  /**
   * Returns whether a reply is the host's answer. It may differ only by a refusal, on either side.
   */
  private static boolean agrees(Expected expected, int search, JsonNode reply) {
    JsonNode answer = expected.answers().get(search);
    boolean refusedOrLost = reply.has("error") && reply.path("status").asInt(REFUSED) == REFUSED;
    if (answer == null || refusedOrLost) {
      return false;
    }
    OnAndOff.assertSame(answer, reply, "search " + search + " of " + expected.burst().name());
    return true;
  }

  /** What the host answered in a crowd must fit when it has the node to itself. */
  private void checkAnsweredAlone(Expected expected, int search) {
    for (int tries = 0; tries < TRIES_OF_PLUGIN; tries++) {
      if (agrees(expected, search, expected.burst().sendOne(rest, search))) {
        return;
      }
    }
    throw new AssertionError(
        "search " + search + " of " + expected.burst().name() + " is refused even alone");
  }

  private void checkAtRest(Expected expected, long heap) {
    long limit = stats.get("/cache/limit_in_bytes");
    long cached = stats.get("/cache/size_in_bytes");
    check(cached <= limit, "the cache has " + cached + " bytes, over its limit of " + limit);
    check(
        heap <= expected.heap() + limit + HEAP_SLACK,
        "after %s the node holds %d MB, of which the cache reports %d; the host held %d"
            .formatted(expected.burst().name(), heap >> 20, cached >> 20, expected.heap() >> 20));
    stats.awaitEmpty("request");
    check(stats.breakerBytes("gridfile") == cached, "the cache and its breaker disagree");
    check(stats.errors() == 0, "taking over has failed");
  }

  /** Fails, unless the host alone can be seen to do as badly. */
  private void excuse(Burst burst, String fault, boolean died)
      throws IOException, InterruptedException {
    restart(false);
    for (int tries = 0; tries < TRIES_OF_HOST; tries++) {
      int refused = burst.send(rest, (search, reply) -> {});
      if (!node.survives() || (!died && refused > 0)) {
        System.out.println("host, " + burst.name() + ": as bad as the plugin when tried again");
        restart(true);
        return;
      }
      report("host again", burst, refused);
    }
    throw new AssertionError(burst.name() + ", with the plugin only: " + fault);
  }

  /** Prints how a burst went, and returns the live heap. The next starts without garbage. */
  private long report(String side, Burst burst, int refused)
      throws IOException, InterruptedException {
    long heap = node.liveHeapBytes();
    System.out.printf(
        "%s, %s: %d of %d refused, and %d MB live%n",
        side, burst.name(), refused, burst.requests(), heap >> 20);
    return heap;
  }

  private void restart(boolean plugin) throws IOException {
    node.kill();
    node.start();
    node.awaitCluster(1, "green");
    new Indices(rest).awaitGreen(INDEX);
    new OnAndOff(rest, INDEX).set(plugin);
  }
}
