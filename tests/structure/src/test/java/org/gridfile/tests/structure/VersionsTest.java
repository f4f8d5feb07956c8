// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual and the POMs follow {@code plugins/versions.txt}. */
class VersionsTest {
  private static final Path ROOT = Path.of("../..");

  private static final Map<String, String> NAMES =
      Map.of(
          "elasticsearch", "Elasticsearch",
          "opensearch", "OpenSearch",
          "solr", "Solr",
          "lucene", "Lucene");

  private static final Map<String, String> CHECKS =
      Map.of(
          "run",
          "run",
          "conda",
          "run, as a whole distribution",
          "jars",
          "run from its jars",
          "compiled",
          "compiled, not run");

  private record Row(String host, String version, String line, String check, List<String> others) {
    String minor() {
      return version.substring(0, version.lastIndexOf('.'));
    }

    String markdown() {
      return "| %s %s | %s | `%s` | %s: %s |\n"
          .formatted(NAMES.get(host), minor(), patches(), line, version, CHECKS.get(check));
    }

    private String patches() {
      if (!host.equals("elasticsearch")) {
        return "Any";
      }
      TreeSet<Integer> all = new TreeSet<>();
      all.add(Integer.valueOf(version.substring(minor().length() + 1)));
      others.forEach(patch -> all.add(Integer.valueOf(patch)));
      List<String> ranges = new ArrayList<>();
      while (!all.isEmpty()) {
        int first = all.pollFirst();
        int last = first;
        while (all.remove(last + 1)) {
          last++;
        }
        ranges.add(first == last ? "" + first : first + " to " + last);
      }
      return String.join(", ", ranges);
    }
  }

  private static List<Row> table() throws IOException {
    return Files.readAllLines(ROOT.resolve("plugins/versions.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" +", -1)))
        .map(c -> new Row(c.get(0), c.get(1), c.get(2), c.get(3), c.subList(4, c.size())))
        .toList();
  }

  @Test
  void theManualListsTheTable() throws IOException {
    StringBuilder rows = new StringBuilder("| --- | --- | --- | --- |\n");
    table().stream()
        .filter(row -> !row.host().equals("lucene"))
        .forEach(row -> rows.append(row.markdown()));
    String manual = Files.readString(ROOT.resolve("docs/compatibility.md")).replace("\r", "");
    assertTrue(manual.contains(rows + "\n"), "docs/compatibility.md must list:\n" + rows);
  }

  @Test
  void eachDefaultVersionIsInTheTable() throws IOException {
    List<String> listed = table().stream().map(row -> row.host() + " " + row.version()).toList();
    String poms =
        Files.readString(ROOT.resolve("pom.xml"))
            + Files.readString(ROOT.resolve("plugins/pom.xml"));
    Matcher property =
        Pattern.compile("<(" + String.join("|", NAMES.keySet()) + ")\\.version>(.*?)<")
            .matcher(poms);
    int found = 0;
    for (; property.find(); found++) {
      String version = property.group(1) + " " + property.group(2);
      assertTrue(listed.contains(version), version + " is not in plugins/versions.txt");
    }
    assertEquals(2 * NAMES.size(), found, "one for each host and Lucene line");
  }
}
