// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridfile.cli.replay.MockCluster.Call;
import org.gridfile.cli.replay.MockCluster.Response;
import org.gridfile.cli.traffic.Search;
import org.gridfile.cli.traffic.SearchShape;
import org.junit.jupiter.api.Test;

class ReplayTest extends ReplayFixture {
  private static final String NOTE =
      """
      'profile': {'shards': [{'searches': [{'query': [{'type': 'TermQuery', 'description': 'a:b'},
       {'type': 'GridFileNote',
        'description': 'sort taken over: nothing skipped (profile); cells left to the host: script'}]}]}]}
      """;

  private static final String TWO_SHAPES = term("quick", 1) + term("slow", 1) + term("slow", 2);

  /** With the half millisecond of rounding: 1.5 on both sides, and 19.5 against 4.5. */
  private static Response slowOrQuick(Call call) {
    boolean slow = call.body().at("/query/term").has("slow");
    return Response.took(
        !slow ? 1 : call.withPlugin() ? 4 : 19, slow && call.isProfiled() ? NOTE : "");
  }

  @Test
  void reportHasEachShapeAndEndsWithTheShareRemoved() {
    cluster.answers = ReplayTest::slowOrQuick;
    assertEquals(
        """
        Shape  Searches    Host ms  Plugin ms    Gain  Share  Answers
            1         2       19.5        4.5   4.33x    96%  equal
            2         1        1.5        1.5   1.00x     4%  equal

            1  query term
               first at standard input, line 2
               sort taken over
               cells left to the host: script

            2  query term
               first at standard input, line 1
               nothing for the plugin in the profile

        3 timed, 0 failed, 1 bad line skipped.
        The plugin removes 74% of the server time: 41 ms without it, and 11 ms with it.
        """,
        replay(TWO_SHAPES + "{'query': {").says("line 4", "cut short").ok());
  }

  @Test
  void jsonHasTheSameFigures() throws IOException {
    cluster.answers = ReplayTest::slowOrQuick;
    JsonNode report = MockCluster.JSON.readTree(replay(TWO_SHAPES, "--json").ok());
    assertEquals(30 / 40.5, report.get("share_removed").asDouble(), 1e-3);
    assertEquals(39, report.at("/shapes/0/host_millis/sum").asDouble());
    assertEquals(4.5, report.at("/shapes/0/plugin_millis/p99").asDouble());
    assertEquals("equal", report.at("/shapes/0/answers").asText());
    assertEquals("cells left to the host: script", report.at("/shapes/0/outcomes/1").asText());
  }

  @Test
  void lossIsReportedAndSoIsAnAbsentPlugin() {
    cluster.answers = call -> Response.took(call.withPlugin() ? 4 : 1, "");
    String report = replay(term("a", 1)).says("on_request").ok();
    assertTrue(report.contains("The plugin adds 200% of the server time"), report);
  }

  @Test
  void eachSearchGoesOnceToEachSideInTurnsAndProfilesComeLast() {
    String lines =
        IntStream.range(0, 4)
            .mapToObj(i -> term("a", i) + term("b", i))
            .collect(Collectors.joining());
    replay(lines).ok();
    List<Call> calls = cluster.calls;
    assertEquals(2 * 8 + 2, calls.size());
    StringBuilder firsts = new StringBuilder();
    for (int i = 0; i < 16; i += 2) {
      Call first = calls.get(i);
      Call second = calls.get(i + 1);
      assertEquals(first.body().get("query"), second.body().get("query"));
      assertEquals(first.uri(), second.uri());
      assertTrue(first.uri().getQuery().matches("preference=\\w+"), first.uri().toString());
      assertNotEquals(first.withPlugin(), second.withPlugin());
      assertFalse(first.isProfiled() || second.isProfiled());
      firsts.append(first.withPlugin() ? 'P' : 'H');
    }
    // Each of the two shapes alternates, and they start on different sides.
    assertEquals("PHHPPHHP", firsts.toString());
    assertTrue(calls.get(16).isProfiled() && calls.get(17).isProfiled());
    assertEquals(1, cluster.mostAtOnce.get());
    for (Call call : calls) {
      assertEquals("POST /places/_search", call.method() + " " + call.uri().getPath());
    }
  }

  @Test
  void threeSidesComeInEveryOrder() throws IOException {
    List<Side> sides = List.of(new Side(false, "0"), new Side(true, "1"), new Side(true, "2"));
    cluster.answers =
        call -> Response.took(1, "'hits': {'hits': [{'_index': '" + call.uri().getPath() + "'}]}");
    Replay replay =
        new Replay(
            new Cluster(URI.create(cluster.url()), Duration.ofMinutes(1)),
            sides,
            Clock.CLIENT,
            failure -> {});
    Set<List<String>> orders = new HashSet<>();
    for (int i = 0; i < 6; i++) {
      cluster.calls.clear();
      replay.send(
          new SearchShape("", ""),
          new Search("", "copy", Map.of(), MockCluster.JSON.createObjectNode()));
      orders.add(cluster.calls.stream().map(call -> call.uri().getPath()).distinct().toList());
    }
    assertEquals(6, orders.stream().filter(order -> order.size() == 3).count());
    assertEquals(0, replay.tallies().get(0).unequal());
  }

  @Test
  void filesOwnSwitchAndProfileGiveWay() {
    replay("{'size': 1, 'profile': true, 'stats': ['mine', 'gridfile_off', 'gridfile']}").ok();
    for (Call call : cluster.calls.subList(0, 2)) {
      assertFalse(call.body().has("profile"));
      assertEquals(
          List.of("mine", call.withPlugin() ? "gridfile" : "gridfile_off"),
          call.stats().subList(0, 2));
      assertTrue(call.stats().get(2).startsWith("gridfile_replay_"));
    }
  }

  @Test
  void differenceIsShownByItsPathAndFails() {
    cluster.answers =
        call ->
            Response.took(
                1,
                "'aggregations': {'a': {'buckets': [{'doc_count': %d}]}}"
                    .formatted(call.withPlugin() ? 6 : 7));
    Result result = replay(term("a", 1));
    assertEquals(4, result.code());
    String path = "at /aggregations/a/buckets/0/doc_count the host has 7, and the plugin 6";
    result.says("line 1", path);
    assertTrue(result.out().contains("different") && result.out().contains(path), result.out());
  }

  @Test
  void failureWithThePluginAloneIsADifference() {
    cluster.answers =
        call ->
            call.withPlugin()
                ? new Response(
                    500, "{'error': {'root_cause': [{'type': 'bug', 'reason': 'oops'}]}}")
                : Response.took(1, "");
    replay(term("a", 1)).fails(4, "only the host answers", "bug: oops");
  }

  @Test
  void indexThatKeepsChangingIsUnsteadyAndNotDifferent() {
    AtomicInteger total = new AtomicInteger();
    cluster.answers =
        call -> Response.took(1, "'hits': {'total': " + total.incrementAndGet() + "}");
    String report = replay(term("a", 1) + term("b", 1)).ok();
    assertTrue(report.contains("unsteady") && report.contains("/hits/total"), report);
    assertFalse(report.contains("  equal"), report);
    // The checks wait until both searches are timed.
    assertTrue(cluster.calls.get(2).body().at("/query/term").has("b"));
    assertTrue(cluster.calls.get(4).uri().getQuery().contains("request_cache=false"));
  }

  @Test
  void partialAnswersAreNamedAndNotTimed() {
    cluster.answers =
        call ->
            Response.took(
                1,
                switch (call.body().at("/query/term/a").asInt()) {
                  case 1 -> "'timed_out': true";
                  case 2 ->
                      "'_shards': {'failed': 1, 'failures': [{'reason': {'type': 't', 'reason': 'r'}}]}";
                  default -> "";
                });
    String report =
        replay(term("a", 1) + term("a", 2) + term("a", 3))
            .says("line 1: the search ran past", "line 2: a shard failed: t: r")
            .ok();
    assertTrue(report.contains("1 timed, 2 failed"), report);
  }

  @Test
  void stopsAfterTenFailuresInARowAndReportsWhatItHas() {
    cluster.answers =
        call -> cluster.calls.size() <= 2 ? Response.took(1, "") : new Response(429, "busy");
    Result result =
        replay(term("a", 1).repeat(50)).says("status 429: busy", "10 searches in a row");
    assertEquals(1, result.code());
    assertEquals(2 * 11, cluster.calls.size());
    assertTrue(result.out().contains("1 timed, 10 failed"), result.out());
  }

  @Test
  void clientsSendAtOnceAndTheLimitHolds() {
    CountDownLatch all = new CountDownLatch(3);
    cluster.answers =
        call -> {
          all.countDown();
          try {
            return Response.took(1, "'timed_out': " + !all.await(30, TimeUnit.SECONDS));
          } catch (InterruptedException e) {
            throw new IllegalStateException(e);
          }
        };
    String report = replay(term("a", 1).repeat(50), "--clients=3", "--limit=7").ok();
    assertTrue(report.contains("7 timed, 0 failed"), report);
    assertEquals(3, cluster.mostAtOnce.get());
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    Object[] args = {"replay", "-", "--url=" + cluster.url(), "--index=a"};
    pipe(stream("{\"size\": 1}"), true, args).says("1 request sent");
    assertFalse(pipe(stream("{\"size\": 1}"), false, args).err().contains("sent"));
  }

  @Test
  void nothingToSendIsAnError() {
    replay("").fails(1, "no search");
    replay("lat,lon\n").fails(1, "line 1", "no search");
    run("replay", newPath(), "--url=" + cluster.url()).fails(1, "no such file");
    replay("", "--clients=0").fails(2, "1..64");
    replay("", "--limit=0").fails(2, "--limit");
    assertEquals(List.of(), cluster.calls);
  }
}
