// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gridfile.benchmarks.report.Report;
import org.gridfile.benchmarks.report.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import picocli.CommandLine;

class RaceTest {
  @TempDir Path folder;

  private record Run(int status, String out, String err) {}

  private static Run run(CommandLine command, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        command.setOut(new PrintWriter(out)).setErr(new PrintWriter(err, true)).execute(args);
    return new Run(status, out.toString(), err.toString());
  }

  private Run race(String... args) {
    List<String> all = new ArrayList<>(List.of(args));
    all.addAll(List.of("--seconds", "0.001", "--work", folder.resolve("work").toString()));
    return run(Race.commandLine(), all.toArray(new String[0]));
  }

  private List<CSVRecord> rows(String... args) throws IOException {
    Path csv = folder.resolve("results.csv");
    List<String> all = new ArrayList<>(List.of(args));
    all.addAll(List.of("--csv", csv.toString()));
    Run run = race(all.toArray(new String[0]));
    assertEquals(0, run.status(), run.err());
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(csv, StandardCharsets.UTF_8, format)) {
      return parser.getRecords();
    }
  }

  @Test
  void everySuiteRunsOnSmallData() throws IOException {
    List<CSVRecord> rows =
        rows(
            "--points=2000",
            "--hprtree",
            "--suite=table,clusters,pages,twin,sorted,strategy,cliffs",
            "--only=^(?!.*heap)");
    assertEquals(8 + 9, rows.stream().map(row -> row.get("table")).distinct().count());
    for (CSVRecord row : rows) {
      assertTrue(Double.parseDouble(row.get("baseline")) > 0, row.toString());
      assertTrue(Double.parseDouble(row.get("ours")) > 0, row.toString());
    }
    assertTrue(rows.stream().anyMatch(row -> !row.get("hprtree").isEmpty()));
  }

  @Test
  void indexInUseAgreesWithLuceneUnderEveryFilter() throws IOException {
    List<CSVRecord> rows =
        rows(
            "--points=4000",
            "--suite=in_use",
            "--only=(counts|nearest|sort|Count), repeats$|pans|Zoom 13");
    assertEquals(
        3 * 6 + 2 + 1 + 3 + 2, rows.stream().filter(row -> row.get("unit").equals("us")).count());
    assertEquals(
        List.of("No filter: nearest, repeats", "100,000 nearest, repeats"),
        rows.stream()
            .filter(row -> row.get("against").equals("Nearest search"))
            .map(row -> row.get("row"))
            .toList());
  }

  @Test
  void indexInUsePrintsARowForEachFilterWithFirstRequestsFirst() {
    String out =
        race("--points=2000", "--suite=in_use", "--only=^(No filter|A tenth.*): counts").out();
    assertTrue(
        out.contains("| Lucene | Empty cache | First use | After a refresh | New zoom | Repeats |"),
        out);
    String figure = " [^|]+ \\|";
    String unfiltered =
        "\\| No filter: counts \\| Scan \\|(%1$s){3}  \\|(%1$s){5}  \\|%1$s".formatted(figure);
    String filtered = "\\| A tenth, by term: counts \\| Scan \\|(%s){11}".formatted(figure);
    assertEquals(1, out.lines().filter(line -> line.matches(unfiltered)).count(), out);
    assertEquals(1, out.lines().filter(line -> line.matches(filtered)).count(), out);
  }

  @Test
  void onlyRatiosBelowNineTenthsAreBoldAndCounted() throws IOException {
    StringWriter out = new StringWriter();
    try (Report report = new Report(new PrintWriter(out), null, Pattern.compile(""))) {
      report.table("Title", "BKD", "Grid");
      report.add(Result.of("Loss", "B", 89, 100));
      report.add(Result.of("Close", "B", 90, 100));
      report.summarize();
    }
    for (String text : List.of(" **0.89** |", " 0.90 |", "1 of 2 ratios are below 0.9")) {
      assertTrue(out.toString().contains(text), out::toString);
    }
  }

  @Test
  void shapesAreSizedToTheirRows() throws IOException {
    List<CSVRecord> rows = rows("--points=8000", "--data=sine", "--only=^(Box|Dist|Poly).* 1,000");
    assertEquals(4, rows.size());
    for (CSVRecord row : rows) {
      assertEquals(1000, Double.parseDouble(row.get("hits")), 50, row.toString());
    }
  }

  @Test
  void writingTimesOfAnEarlierRunAreMarked() {
    assertFalse(race("--points=2000", "--only=Flush").out().contains("(kept)"));
    assertTrue(race("--points=2000", "--only=Flush").out().contains("(kept)"));
  }

  @Test
  void badCsvIsRefusedWithItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("swapped.csv"), "lat,lon\n1,2\n139.7,35.7\n");
    Run run = race("--data", file.toString());
    assertEquals(2, run.status());
    assertTrue(run.err().contains("line 3") && run.err().contains("139.7"), run.err());
  }

  @Test
  void chartHasAMarkForEachSearchAndOneInTheLegend() throws Exception {
    int searches = 7;
    assertEquals(searches + 1, rows("--points=2000", "--only=^(Box|Bytes)").size());
    Path svg = folder.resolve("chart.svg");
    String csv = folder.resolve("results.csv").toString();
    assertEquals(0, run(Race.withPlainErrors(new Chart()), svg.toString(), csv).status());
    NodeList marks =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(svg.toFile())
            .getElementsByTagName("circle");
    assertEquals(searches + 1, marks.getLength());
  }
}
