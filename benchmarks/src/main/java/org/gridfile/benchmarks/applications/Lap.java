// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gridfile.cli.replay.Clock;
import org.gridfile.cli.replay.Cluster;
import org.gridfile.cli.replay.Replay;
import org.gridfile.cli.traffic.Search;
import org.gridfile.cli.traffic.SearchShape;

/** Replays one application on every copy, in whole rounds that have each of its requests once. */
final class Lap {
  /** Single requests are not summed, so a quick one is sent as often as fits in this time. */
  private static final Duration SINGLE_TURN = Duration.ofMillis(100);

  final Application application;
  final Replay replay;

  private final List<Request> requests;
  private final long seed;

  Lap(Application application, List<Request> requests, Cluster cluster, long seed) {
    this.application = application;
    this.requests = requests;
    this.seed = seed;
    replay =
        new Replay(
            cluster,
            Stream.of(Copy.values()).map(Copy::side).toList(),
            Clock.CLIENT,
            System.err::println);
  }

  /** Sends rounds until either the time or their number is reached. */
  void run(Duration time, int rounds) throws IOException {
    // A request has the same values whichever others are run beside it.
    List<Random> randoms =
        requests.stream()
            .map(request -> new Random(seed + (application + request.name()).hashCode()))
            .toList();
    long turn = application == Application.SINGLE ? SINGLE_TURN.toNanos() : 0;
    long start = System.nanoTime();
    for (int round = 0; round < rounds && System.nanoTime() - start < time.toNanos(); round++) {
      for (int i = 0; i < requests.size(); i++) {
        long turnStart = System.nanoTime();
        do {
          send(requests.get(i), randoms.get(i));
        } while (System.nanoTime() - turnStart < turn);
      }
    }
  }

  private void send(Request request, Random random) throws IOException {
    SearchShape shape = new SearchShape(request.name(), request.name());
    ObjectNode body = Admin.parse(request.body().apply(random));
    for (int page = 1; ; page++) {
      Search search =
          new Search(
              request.name(), request.corpus().name(), request.parameters(), body.deepCopy());
      JsonNode answer = replay.send(shape, search);
      if (answer == null || !request.pager().turn(body, answer, page)) {
        return;
      }
    }
  }
}
