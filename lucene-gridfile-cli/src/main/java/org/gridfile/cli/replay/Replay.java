// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.traffic.Search;
import org.gridfile.cli.traffic.SearchShape;

/**
 * Sends each search once to every side, and tallies times and answers by shape. Whatever else must
 * be sent waits for {@link #finish}, so that it warms no cache for a search that is timed. Several
 * threads may send at once.
 */
public final class Replay {
  /** After so many, the cluster is in trouble or the searches are not meant for it. */
  private static final int MAX_FAILURES_IN_A_ROW = 10;

  private static final Set<String> SWITCHES = Set.of(Search.WITH_PLUGIN, Search.WITHOUT_PLUGIN);

  private final Cluster cluster;
  private final List<Side> sides;
  private final Clock clock;
  private final Consumer<String> failures;
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private final AtomicInteger searches = new AtomicInteger();
  private final AtomicInteger failuresInARow = new AtomicInteger();

  /** Being part of each body, this keeps an earlier run's answers in the request cache unused. */
  private final String run = Search.RUN + Long.toString(System.currentTimeMillis(), 36);

  /**
   * @param sides the first is the one that the others are compared with
   * @param failures is told of each search that a side does not answer
   */
  public Replay(Cluster cluster, List<Side> sides, Clock clock, Consumer<String> failures) {
    this.cluster = cluster;
    this.sides = sides;
    this.clock = clock;
    this.failures = failures;
  }

  /** Returns the first side's answer, or null if it gave none. */
  public JsonNode send(SearchShape shape, Search given) throws IOException {
    Search search = onSameReplicas(given);
    Tally tally = tally(shape, search);
    Reply[] replies = new Reply[sides.size()];
    int turn = tally.nextTurn();
    for (int place = 0; place < replies.length; place++) {
      int side = sideAt(place, turn);
      replies[side] = send(search, sides.get(side), Purpose.TIME);
    }
    time(search, replies, tally);
    for (int side = 1; side < replies.length; side++) {
      String difference = difference(replies[0], replies[side], sides.get(side));
      if (difference != null) {
        tally.addUnequal(new Tally.Suspect(search, sides.get(side), difference));
      }
    }
    return replies[0].answer();
  }

  private synchronized Tally tally(SearchShape shape, Search search) {
    // Even shapes that come only once must take turns at going first.
    int number = tallies.size();
    return tallies.computeIfAbsent(
        shape.key(), key -> new Tally(shape.label(), search.origin(), number + 1));
  }

  /**
   * Rotates the sides, and then their reverse, so that each is as often first as after any other.
   */
  private int sideAt(int place, int turn) {
    int count = sides.size();
    boolean reversed = count > 2 && turn / count % 2 == 1;
    return (turn + (reversed ? count - 1 - place : place)) % count;
  }

  /** Replicas differ in their scores, their order of ties and their speed. */
  private Search onSameReplicas(Search search) {
    Map<String, String> parameters = new TreeMap<>(search.parameters());
    parameters.putIfAbsent("preference", "replay" + searches.incrementAndGet());
    return new Search(search.origin(), search.index(), parameters, search.body());
  }

  private void time(Search search, Reply[] replies, Tally tally) {
    double[] millis = new double[replies.length];
    for (int side = 0; side < replies.length; side++) {
      if (replies[side].error() != null) {
        tally.addFailure();
        String who = sides.get(side).withPlugin() ? ": with the plugin, " : ": ";
        failures.accept(search.origin() + who + replies[side].error());
        if (failuresInARow.incrementAndGet() >= MAX_FAILURES_IN_A_ROW) {
          throw new Failure(
              "stopped, since " + MAX_FAILURES_IN_A_ROW + " searches in a row failed");
        }
        return;
      }
      millis[side] = clock.millis(replies[side]);
    }
    failuresInARow.set(0);
    tally.addTimes(search, millis);
  }

  private String difference(Reply host, Reply ours, Side side) {
    if (!side.suffix().equals(sides.get(0).suffix())) {
      Answers.removeIndexNames(host);
      Answers.removeIndexNames(ours);
    }
    return Answers.difference(host, ours);
  }

  /** Checks the answers that differed, and asks for each shape what the plugin did with it. */
  public void finish() throws IOException {
    for (Tally tally : tallies()) {
      for (Tally.Suspect suspect : tally.suspects()) {
        check(suspect, tally);
      }
      if (tally.slowest() != null) {
        explain(tally);
      }
    }
  }

  /**
   * An index may change between two answers. So a difference counts only if the host, on the same
   * index, gives one answer both before and after ours.
   */
  private void check(Tally.Suspect suspect, Tally tally) throws IOException {
    Side host = new Side(false, suspect.side().suffix());
    Reply before = send(suspect.search(), host, Purpose.CHECK);
    Reply ours = send(suspect.search(), suspect.side(), Purpose.CHECK);
    String difference = Answers.difference(before, ours);
    if (difference != null
        && before.error() == null
        && Answers.difference(before, send(suspect.search(), host, Purpose.CHECK)) == null) {
      tally.confirm(suspect.search(), difference);
    }
  }

  private void explain(Tally tally) throws IOException {
    Reply reply = send(tally.slowest(), sides.get(sides.size() - 1), Purpose.PROFILE);
    if (reply.error() != null) {
      tally.addOutcome("no profile: " + reply.error());
      return;
    }
    for (JsonNode query : reply.answer().path("profile").findParents("description")) {
      if (query.path("type").asText().equals("GridFileNote")) {
        for (String outcome : query.get("description").asText().split("; ", -1)) {
          // A profile keeps a sort from skipping, which says nothing of the timed search.
          tally.addOutcome(outcome.replace(": nothing skipped (profile)", ""));
        }
      }
    }
  }

  private enum Purpose {
    TIME,
    CHECK,
    PROFILE
  }

  private Reply send(Search search, Side side, Purpose purpose) throws IOException {
    ObjectNode body = search.body().objectNode().setAll(search.body());
    ArrayNode stats = body.putArray("stats");
    search
        .body()
        .path("stats")
        .valueStream()
        .filter(group -> !SWITCHES.contains(group.asText()))
        .forEach(stats::add);
    stats.add(side.withPlugin() ? Search.WITH_PLUGIN : Search.WITHOUT_PLUGIN).add(run);
    body.remove("profile");
    if (purpose == Purpose.PROFILE) {
      body.put("profile", true);
    }
    Map<String, String> parameters = new TreeMap<>(search.parameters());
    if (purpose != Purpose.TIME) {
      parameters.put("request_cache", "false");
    }
    return cluster.search(search.index() + side.suffix(), parameters, body);
  }

  /** Returns the shapes in the order in which they first came. */
  public synchronized List<Tally> tallies() {
    return List.copyOf(tallies.values());
  }
}
