// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.rest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.gridfile.tests.rest.OnAndOff.Search;

/**
 * Some searches that several clients send at once.
 *
 * @param searches how many different ones there are
 * @param uses how often each is sent
 * @param bodies gives the same body for the same number. Together they may not fit in memory.
 */
record Burst(String name, int clients, int searches, int uses, IntFunction<String> bodies) {
  static final String INDEX = "heavy";

  /**
   * Sends all the searches, and returns how many were not answered.
   *
   * @param replies takes each search's number and its answer or error, on the clients' threads
   */
  int send(Rest rest, BiConsumer<Integer, JsonNode> replies) throws InterruptedException {
    List<Callable<Boolean>> requests = new ArrayList<>();
    for (int i = 0; i < searches; i++) {
      int search = i;
      Callable<Boolean> request =
          () -> {
            JsonNode reply = sendOne(rest, search);
            replies.accept(search, reply);
            return reply.has("error");
          };
      requests.addAll(Collections.nCopies(uses, request));
    }
    ExecutorService pool = Executors.newFixedThreadPool(clients);
    try {
      int failed = 0;
      for (Future<Boolean> request : pool.invokeAll(requests)) {
        failed += request.get() ? 1 : 0;
      }
      return failed;
    } catch (ExecutionException e) {
      throw new AssertionError(name + ": " + e.getCause().getMessage(), e.getCause());
    } finally {
      pool.shutdown();
    }
  }

  /** Returns the answer or the error. A lost connection is an error without a status. */
  JsonNode sendOne(Rest rest, int search) {
    try {
      return new Search(rest, "/" + INDEX + "/_search?", bodies.apply(search)).send(false);
    } catch (UncheckedIOException e) {
      return Rest.JSON.createObjectNode().put("error", e.getCause().toString());
    }
  }

  int requests() {
    return searches * uses;
  }
}
