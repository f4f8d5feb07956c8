// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.traffic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.gridfile.cli.text.Lines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SearchFileTest {
  private static final String BODY =
      "{\"query\":{\"match\":{\"city\":\"Zürich \\\"a]\\\" \\\\ 東京\"}}}";

  /** As Elasticsearch 8.19 and OpenSearch 2.19 write them, less some fields. */
  enum Log {
    ELASTICSEARCH(
        """
        {"log.level": "WARN", "elasticsearch.slowlog.id":null,"elasticsearch.slowlog.message":"%1$s",\
        "elasticsearch.slowlog.search_type":"%3$s","elasticsearch.slowlog.source":"%6$s",\
        "elasticsearch.slowlog.took_millis":20 , "log.logger":"index.search.slowlog.%2$s"}
        """),
    OPENSEARCH(
        """
        {"type": "index_search_slowlog", "component": "i.s.s.%2$s", "message": "%1$s", "took": "9.7ms", \
        "stats": "[]", "search_type": "%3$s", "total_shards": "1", "source": "%5$s"  }
        """),
    PLAIN(
        """
        [2026-01-01T11:50:42,939][WARN ][i.s.s.%2$s              ] [node] %1$s took[9.7ms], took_millis[9], \
        total_hits[12 hits], stats[], search_type[%3$s], total_shards[1], source[%4$s], id[],\s
        """);

    private final String form;

    Log(String form) {
      this.form = form;
    }

    String entry(String shard, String phase, String body) {
      return entry(shard, phase, "QUERY_THEN_FETCH", body);
    }

    String entry(String shard, String phase, String type, String body) {
      return form.formatted(shard, phase, type, body, escaped(body), escaped(escaped(body)));
    }

    private static String escaped(String text) {
      String quoted = new TextNode(text).toString();
      return quoted.substring(1, quoted.length() - 1);
    }
  }

  private static final String WHOLE_REQUEST =
      "[2026-01-01T11:50:33,682][WARN ][c.s.r.slowlog] [node] took[861.3ms], took_millis[861],"
          + " total_hits[-1]search_type[QUERY_THEN_FETCH], shards[{total:5}], source[{\"size\":9}], id[]\n";

  private final List<String> bad = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** Returns each search as its line, index, parameters and body. */
  private List<String> read(byte[] bytes, String index) throws IOException {
    bad.clear();
    notes.clear();
    SearchFile file =
        new SearchFile("f", new ByteArrayInputStream(bytes), index, bad::add, notes::add);
    List<String> searches = new ArrayList<>();
    for (Search search; (search = file.next()) != null; ) {
      String line = search.origin().replace("f, line ", "");
      searches.add(line + " " + search.index() + search.parameters() + search.body());
    }
    return searches;
  }

  private List<String> read(String text, String index) throws IOException {
    return read(text.getBytes(UTF_8), index);
  }

  private void assertBad(String... patterns) {
    assertEquals(patterns.length, bad.size(), bad.toString());
    for (int i = 0; i < patterns.length; i++) {
      assertTrue(bad.get(i).matches("f, line " + patterns[i] + ".*"), bad.get(i));
    }
  }

  @Test
  void bodiesSurviveEncodingsLineEndsAndGzip() throws IOException {
    String text = BODY + "\n\n  " + BODY;
    List<String> expected = List.of("1 i{}" + BODY, "3 i{}" + BODY);
    for (byte[] bytes :
        List.of(
            text.getBytes(UTF_8),
            text.getBytes(UTF_16),
            ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_8),
            gzip(text))) {
      assertEquals(expected, read(bytes, "i"));
      assertBad();
    }
    assertEquals(List.of(), read(BODY, null));
    assertBad("1: .*--index");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void badLinesAreNamedAndTheRestIsRead() throws IOException {
    String text =
        String.join(
            "\n",
            "{\"size\": 1, \"query\": {\"te",
            "{\"size\": 1,",
            "{\"size\": 1} {\"size\": 2}",
            "{\"size\": 1, \"size\": 2}",
            "{\"level\": \"INFO\"}",
            "GET /places/_search",
            "{",
            "{\"size\": 1, \"pit\": {\"id\": \"a\"}}",
            "{\"query\": \"Zürich\"}",
            "{\"query\": \"" + "x".repeat(Lines.MAX_LENGTH) + "\"}",
            "[{\"size\": 1}]",
            "{\"size\":3}");
    assertEquals(List.of("12 i{}{\"size\":3}"), read(text.getBytes(ISO_8859_1), "i"));
    assertBad(
        "1: .*cut short",
        "2: .*cut short",
        "3: .*its own line",
        "4: .*Duplicate",
        "5: not a search",
        "6: neither",
        "7: .*spans lines",
        "8: .*point in time",
        "9: .*UTF-8",
        "10: .*longer than the limit",
        "11: .*array");
  }

  @Test
  void gzipThatIsCutShortGivesWhatItHas() throws IOException {
    byte[] whole =
        gzip(
            IntStream.range(0, 9000)
                .mapToObj(i -> "{\"size\":" + i + "}\n")
                .collect(Collectors.joining()));
    int count = read(Arrays.copyOf(whole, whole.length / 2), "i").size();
    assertTrue(count > 3000 && count < 6000, "read " + count);
    assertBad(count + 1 + ": .*gzip");
    assertEquals(List.of(), read(Arrays.copyOf(whole, 5), "i"));
    assertBad("1: .*gzip");
  }

  @Test
  void msearchHeadersGiveTheIndexAndParameters() throws IOException {
    String text =
        """
        {"index": ["a", "b"], "search_type": "dfs_query_then_fetch"}
        {"size":1}
        {"index": "lost"}
        {"index": "c", "type": "_doc"}
        {}
        {"index": "broken"}
        {"size
        {}
        {"size":2}
        {"index": "last"}
        """;
    assertEquals(
        List.of("2 a,b{search_type=dfs_query_then_fetch}{\"size\":1}", "5 c{}{}"),
        read(text, null));
    assertBad("3: no body", "7: .*cut short", "9: .*--index", "10: no body");
    assertEquals(
        List.of(
            "2 i{search_type=dfs_query_then_fetch}{\"size\":1}", "5 i{}{}", "9 i{}{\"size\":2}"),
        read(text, "i"));
  }

  @ParameterizedTest
  @EnumSource
  void slowLogGivesEachSearchOnceForAllItsShardsAndPhases(Log log) throws IOException {
    String text =
        log.entry("[a][0]", "query", BODY)
            + log.entry("[a][1]", "query", "DFS_QUERY_THEN_FETCH", "{\"size\":2}")
            + log.entry("[a][1]", "query", BODY)
            + log.entry("[a][0]", "fetch", BODY)
            + log.entry("[b][0]", "query", BODY)
            + log.entry("[a][1]", "query", BODY)
            + log.entry("[a][0]", "query", "{\"size\":3,\"stats\":[\"gridfile_replay_1\"]}")
            + log.entry("[a][0]", "query", "{\"size\":4,\"query\":{\"te");
    String dfs = "{search_type=dfs_query_then_fetch}{\"size\":2}";
    assertEquals(
        List.of("1 a{}" + BODY, "2 a" + dfs, "5 b{}" + BODY, "6 a{}" + BODY), read(text, null));
    assertBad("8: .*cut short");
    assertEquals(List.of(), notes);
    assertEquals(List.of("1 i{}" + BODY, "2 i" + dfs, "6 i{}" + BODY), read(text, "i"));
    assertTrue(notes.toString().contains("several indices"), notes.toString());
  }

  @Test
  void wholeRequestsAreNotCountedBesideTheirShards() throws IOException {
    assertEquals(2, read(WHOLE_REQUEST + WHOLE_REQUEST, "i").size());
    String both = Log.PLAIN.entry("[a][0]", "query", BODY) + WHOLE_REQUEST;
    assertEquals(List.of("1 i{}" + BODY, "3 i{}" + BODY), read(both + both, "i"));
    assertBad();
    assertEquals(1, notes.size());
  }
}
