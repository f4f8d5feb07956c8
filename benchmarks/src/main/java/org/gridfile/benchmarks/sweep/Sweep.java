// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.sweep;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.apache.lucene.util.IOUtils;
import org.apache.lucene.util.Version;
import org.gridfile.benchmarks.race.Race;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times generated searches against BKD, with every answer checked, and prints the worst first. */
@Command(
    name = "benchmarks/run sweep",
    description = "Times generated searches against BKD, and prints the worst first.",
    showDefaultValues = true,
    sortOptions = false)
public final class Sweep implements Callable<Integer> {
  private static final int LEAST_ROUNDS = 2;

  /** Among thousands of figures some are unlucky, so a loss is timed this many more times. */
  private static final int RETRIALS = 3;

  private static final int MAX_DRAWS = 1_000_000;

  @Option(names = "--seed", description = "Seed of the rows and their areas.")
  long seed = 1;

  @Option(names = "--rows", paramLabel = "N", description = "Rows to draw, beside the pinned ones.")
  int sample = 800;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Takes only rows whose name has it.")
  Pattern only = Pattern.compile("");

  @Option(names = "--row", paramLabel = "NAME", split = ",", description = "Runs just these rows.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--sides",
      paramLabel = "NAME",
      split = ",",
      defaultValue = "ours,stock,ours_on_bkd",
      description = "What to time against Lucene's queries on BKD.")
  Set<Side> sides = EnumSet.noneOf(Side.class);

  @Option(names = "--docs", paramLabel = "N", description = "Documents in the largest indexes.")
  int docs = 2_000_000;

  @Option(names = "--millis", description = "Time for each row and side.")
  double millis = 20;

  @Option(names = "--worst", paramLabel = "N", description = "Rows to list even if none loses.")
  int worst = 10;

  @Option(names = "--work", paramLabel = "DIR", description = "Keeps the indexes between runs.")
  Path work;

  @Spec private CommandSpec spec;

  private Sweep() {}

  /** Runs the sweep. A loss is marked in its row; only an error fails the command. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return Race.withPlainErrors(new Sweep());
  }

  @Override
  public Integer call() throws IOException {
    if (docs < 1000) {
      throw new IllegalArgumentException("--docs " + docs + " is below 1000");
    }
    Collection<Row> rows = names.isEmpty() ? draw() : names.stream().map(Row::parse).toList();
    Path folder = work != null ? work : Files.createTempDirectory("gridfile-sweep");
    Map<Layout, Corpus> corpora = new EnumMap<>(Layout.class);
    try {
      List<Trial> trials = new ArrayList<>();
      for (Row row : rows) {
        Layout layout = row.layout();
        if (!corpora.containsKey(layout)) {
          corpora.put(layout, Corpus.open(layout, layout.docs(docs), folder));
        }
        trials.add(new Trial(row, corpora.get(layout), seed));
      }
      measure(trials);
      PrintWriter out = spec.commandLine().getOut();
      out.printf(
          "## Lucene %s, JDK %d, seed %d%n%n", Version.LATEST, Runtime.version().feature(), seed);
      new Report(out, trials, worst).print(sides);
    } finally {
      IOUtils.close(corpora.values());
      if (work == null) {
        IOUtils.rm(folder);
      }
    }
    return 0;
  }

  private Set<Row> draw() {
    Set<Row> rows = new LinkedHashSet<>(Row.PINNED.stream().filter(this::isSelected).toList());
    int wanted = rows.size() + sample;
    SplittableRandom random = new SplittableRandom(seed);
    for (int draws = 0; rows.size() < wanted && draws < MAX_DRAWS; draws++) {
      Row row = Row.draw(random);
      if (isSelected(row)) {
        rows.add(row);
      }
    }
    if (rows.isEmpty()) {
      throw new IllegalArgumentException("no row's name matches --only " + only);
    }
    return rows;
  }

  private boolean isSelected(Row row) {
    return only.matcher(row.toString()).find();
  }

  private void measure(List<Trial> trials) throws IOException {
    // A first pass shows the JIT every kind of search, as a server would.
    for (Trial trial : trials) {
      trial.measure(sides, 1, millis / 4e3);
      trial.forget();
    }
    for (Trial trial : trials) {
      trial.measure(sides, LEAST_ROUNDS, millis / 1e3);
    }
    for (int retrial = 0; retrial < RETRIALS; retrial++) {
      for (Trial trial : trials) {
        List<Side> slower = sides.stream().filter(trial::isSlower).toList();
        if (!slower.isEmpty()) {
          trial.measure(slower, LEAST_ROUNDS, 2 * millis / 1e3);
        }
      }
    }
  }
}
