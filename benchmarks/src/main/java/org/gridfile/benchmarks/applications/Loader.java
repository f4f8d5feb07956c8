// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.gridfile.cli.console.Console;

/**
 * Indexes a corpus once, and clones each index for every {@link Copy}, so that all have the same
 * documents in the same segments. An index gets its alias last, which marks it for later runs as
 * complete.
 */
final class Loader {
  private static final int BULK = 5000;

  /** Each refresh makes a segment for each of the two senders. */
  private static final int REFRESHES = 4;

  private final Admin admin;
  private final Corpus corpus;
  private final Console console;

  Loader(Admin admin, Corpus corpus, Console console) {
    this.admin = admin;
    this.corpus = corpus;
    this.console = console;
  }

  /** Returns the name of one of a corpus's indices, without a copy's suffix. */
  static String index(Corpus corpus, int number) {
    return corpus.name() + "-" + number;
  }

  /**
   * @param convert whether to write the grids again even if they are there
   */
  void load(boolean convert) {
    for (int i = 0; i < corpus.indices(); i++) {
      String index = index(corpus, i);
      boolean fresh = !hasAlias(index, "-loaded");
      if (fresh) {
        fill(index, first(i), first(i + 1));
      }
      boolean live = corpus.isLive() && i == corpus.indices() - 1;
      for (Copy copy : Copy.values()) {
        boolean stale = fresh || live || (convert && copy == Copy.GRIDS);
        if (stale || !hasAlias(index + copy.suffix(), copy.suffix())) {
          copy(index, copy, first(i), first(i + 1));
        }
      }
    }
  }

  private int first(int index) {
    return (int) ((long) corpus.size() * index / corpus.indices());
  }

  private boolean hasAlias(String index, String suffix) {
    return admin.accepts("GET", "/" + index + "/_alias/" + corpus.name() + suffix, "");
  }

  private void fill(String index, int from, int to) {
    admin.call("DELETE", "/" + index + "?ignore_unavailable=true");
    admin.call(
        "PUT",
        "/" + index,
        """
        {'settings': {'number_of_shards': 1, 'number_of_replicas': 0, 'refresh_interval': -1,
          'translog.durability': 'async', 'translog.flush_threshold_size': '4gb'},
         'mappings': {'dynamic': 'strict', 'properties': {%s}}}
        """
            .formatted(corpus.mapping()));
    for (long part = 0; part < REFRESHES; part++) {
      AtomicInteger next = new AtomicInteger(from + (int) ((to - from) * part / REFRESHES));
      int end = from + (int) ((to - from) * (part + 1) / REFRESHES);
      Runnable sender =
          () -> {
            for (int first; (first = next.getAndAdd(BULK)) < end; ) {
              console.progress(
                  "loading " + corpus.name() + ": " + Console.count(first, "document"));
              IntStream numbers = IntStream.range(first, Math.min(end, first + BULK));
              admin.bulk(index, lines(numbers, first), false);
            }
          };
      CompletableFuture<Void> other = CompletableFuture.runAsync(sender);
      sender.run();
      other.join();
      admin.call("POST", "/" + index + "/_refresh");
    }
    admin.call("PUT", "/" + index + "/_block/write");
    settle(index);
    admin.call("PUT", "/" + index + "/_alias/" + corpus.name() + "-loaded");
  }

  /** Only the documents that will be updated have an ID of ours, which makes loading faster. */
  private CharSequence lines(IntStream numbers, long seed) {
    // Close seeds would start a Random on close values.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    StringBuilder lines = new StringBuilder();
    numbers.forEach(
        n -> {
          boolean named = corpus.updateEvery() > 0 && n % corpus.updateEvery() == 0;
          lines.append(named ? action(n) : "{\"index\":{}}\n");
          corpus.append(n, random, lines);
          lines.append('\n');
        });
    return lines;
  }

  /** Returns the line of the bulk API that gives a document its number as its ID. */
  static String action(int number) {
    return "{\"index\":{\"_id\":\"" + number + "\"}}\n";
  }

  private void copy(String source, Copy copy, int from, int to) {
    String index = source + copy.suffix();
    console.progress("making " + index);
    admin.call("DELETE", "/" + index + "?ignore_unavailable=true");
    admin.call(
        "POST",
        "/" + source + "/_clone/" + index,
        "{'settings': {'number_of_replicas': 0, 'index.blocks.write': null, %s}}"
            .formatted(copy.settings));
    admin.call("GET", "/_cluster/health/" + index + "?wait_for_status=green&timeout=30m");
    if (copy == Copy.GRIDS) {
      admin.call("POST", "/" + index + "/_forcemerge?max_num_segments=1000");
    }
    // Converting would drop the deleted documents, so the updates come after it.
    int step = corpus.updateEvery();
    for (int first = from; step > 0 && first < to; first += BULK * step) {
      int end = Math.min(to, first + BULK * step);
      admin.bulk(
          index, lines(IntStream.iterate(first, n -> n < end, n -> n + step), ~first), false);
    }
    settle(index);
    for (JsonNode segment : admin.call("GET", "/" + index + "/_segments").findValue("segments")) {
      if (segment.get("search").asBoolean()
          && segment.path("attributes").has("GridFile.wrapped") != (copy == Copy.GRIDS)) {
        throw new IllegalStateException(index + " has a segment of the wrong format: " + segment);
      }
    }
    admin.call("PUT", "/" + index + "/_alias/" + corpus.name() + copy.suffix());
  }

  /** Waits for the merges, which would otherwise run beside the race, and commits them. */
  private void settle(String index) {
    admin.call("POST", "/" + index + "/_refresh");
    admin.call("POST", "/" + index + "/_forcemerge");
    String stats = "/" + index + "/_stats/merge";
    while (admin.call("GET", stats).at("/_all/total/merges/current").asInt() > 0) {
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
    }
    admin.call("POST", "/" + index + "/_refresh");
    admin.call("POST", "/" + index + "/_flush");
  }
}
