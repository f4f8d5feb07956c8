// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.lucene.geo.Polygon;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Version;
import org.gridfile.benchmarks.inuse.InUseIndex;
import org.gridfile.benchmarks.race.Race;
import org.gridfile.benchmarks.report.Ratios;
import org.gridfile.benchmarks.zones.Workloads.Data;
import org.gridfile.benchmarks.zones.Workloads.QueryEach;
import org.gridfile.timing.Stopwatch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Times countries, small polygons and circles on the race's index in use, with answers checked. */
@Command(
    name = "benchmarks/run zones",
    description = "Times polygons and the join on the indexes that race --suite in_use builds.",
    showDefaultValues = true,
    sortOptions = false)
public final class ZoneRace implements Callable<Integer> {
  private static final Query TENTH = new TermQuery(new Term(InUseIndex.TAG, InUseIndex.TENTH));
  private static final Query RARE = new TermQuery(new Term(InUseIndex.TAG, InUseIndex.RARE));

  /** Zones are made around this many of the points. */
  private static final int CENTRES = 4_000_000;

  enum Part {
    COUNTRIES,
    POLYGONS,
    CIRCLES,
    GROWTH
  }

  @Option(
      names = "--countries",
      required = true,
      paramLabel = "FILE",
      description = "A GeoJSON collection of polygons, perhaps gzipped.")
  Path countriesFile;

  @Option(
      names = "--bkd",
      required = true,
      paramLabel = "DIR",
      description = "The index as BKD trees.")
  Path bkdFolder;

  @Option(
      names = "--grid",
      required = true,
      paramLabel = "DIR",
      description = "The index as grids.")
  Path gridFolder;

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "PART",
      defaultValue = "countries,polygons,circles,growth",
      description = "What to run.")
  Set<Part> parts = EnumSet.noneOf(Part.class);

  @Option(names = "--polygons", paramLabel = "N", description = "Small polygons.")
  int polygons = 30_000;

  @Option(names = "--circles", paramLabel = "N", description = "Circles.")
  int circles = 100_000;

  @Option(
      names = "--lucene-zones",
      paramLabel = "N",
      description = "Zones that Lucene is asked about; its time is scaled up to all.")
  int luceneZones = 1000;

  @Option(
      names = "--jts-points",
      paramLabel = "N",
      description = "Points that JTS joins; its time is scaled up to all.")
  int jtsPoints = 100_000;

  @Option(names = "--seconds", description = "Time for each rival.")
  double seconds = 1.5;

  @Option(names = "--seed", description = "Seed of the polygons and circles.")
  long seed = 1;

  @Spec private CommandSpec spec;

  private ZoneRace() {}

  /** Runs the benchmark. A loss is marked in its row; only an error fails the command. */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return Race.withPlainErrors(new ZoneRace());
  }

  @Override
  public Integer call() throws IOException {
    if (IntStream.of(polygons, circles, luceneZones, jtsPoints).anyMatch(n -> n < 1)) {
      throw new IllegalArgumentException("the numbers of zones and points must be at least 1");
    }
    Countries countries = Countries.read(countriesFile);
    try (Directory bkd = directory(bkdFolder);
        Directory grid = directory(gridFolder);
        DirectoryReader trees = DirectoryReader.open(bkd);
        DirectoryReader grids = DirectoryReader.open(grid)) {
      Sample points = Sample.of(trees, InUseIndex.FIELD, Math.max(CENTRES, jtsPoints));
      PrintWriter out = spec.commandLine().getOut();
      out.printf(
          Locale.ROOT,
          "## Lucene %s, JDK %d: %,d documents in %d segments%n%n",
          Version.LATEST,
          Runtime.version().feature(),
          grids.numDocs(),
          grids.leaves().size());
      run(new Data(searcher(trees), searcher(grids), InUseIndex.FIELD, points), countries, out);
    }
    return 0;
  }

  private static Directory directory(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          folder + " is not a folder; race --suite in_use --work DIR builds the indexes");
    }
    return FSDirectory.open(folder);
  }

  private static IndexSearcher searcher(DirectoryReader reader) {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher;
  }

  private void run(Data data, Countries countries, PrintWriter out) throws IOException {
    Heat.printHead(out);
    String byCountry = parts.contains(Part.COUNTRIES) ? countries(data, countries, out) : "";
    if (parts.contains(Part.POLYGONS)) {
      List<Polygon[]> shapes = new Shapes(data.points(), seed).polygons(polygons);
      Workloads rows = new Workloads(data, named(polygons, "polygons"), shapes, luceneZones);
      addSmallZones(rows);
      rows.addJts(shapes, jtsPoints);
      rows.heat.run(new Stopwatch(seconds, 1), out);
    }
    if (parts.contains(Part.CIRCLES)) {
      Workloads rows =
          new Workloads(
              data,
              named(circles, "circles"),
              new Shapes(data.points(), seed).circles(circles),
              luceneZones);
      addSmallZones(rows);
      rows.heat.run(new Stopwatch(seconds, 1), out);
    }
    out.printf("%n%s%n", byCountry);
    if (parts.contains(Part.GROWTH)) {
      growth(data, countries.polygons(), out);
    }
  }

  private static String named(int count, String things) {
    return String.format(Locale.ROOT, "%,d %s", count, things);
  }

  private static void addSmallZones(Workloads rows) throws IOException {
    rows.addCounts("counts", rows.lucene(null));
    rows.addCounts("counts of a tenth", rows.lucene(TENTH));
  }

  /** Returns a line on how the single queries did country by country. */
  private String countries(Data data, Countries countries, PrintWriter out) throws IOException {
    List<Polygon[]> shapes = countries.polygons();
    Workloads rows = new Workloads(data, named(shapes.size(), "countries"), shapes, shapes.size());
    QueryEach lucene = rows.lucene(null);
    QueryEach ours = rows.addQueries(lucene);
    rows.addCounts("counts", lucene);
    rows.addCountsOnBkd(lucene);
    rows.addCounts("counts of 0.01%", rows.luceneOnDocValues(RARE));
    rows.addJts(shapes, jtsPoints);
    rows.heat.run(new Stopwatch(seconds, 1), out);

    IntToDoubleFunction ratio = i -> (double) lucene.nanos[i] / (double) ours.nanos[i];
    List<Integer> ranked =
        IntStream.range(0, shapes.size())
            .boxed()
            .sorted(Comparator.comparingDouble(ratio::applyAsDouble))
            .toList();
    return String.format(
        Locale.ROOT,
        "A query each, by country: median ratio %s, worst %s (%s), %d below %s.%n",
        Ratios.format(ratio.applyAsDouble(ranked.get(ranked.size() / 2))),
        Ratios.format(ratio.applyAsDouble(ranked.get(0))),
        countries.names().get(ranked.get(0)),
        ranked.stream().filter(i -> Ratios.isLoss(ratio.applyAsDouble(i))).count(),
        Ratios.LOSS);
  }

  private void growth(Data data, List<Polygon[]> countries, PrintWriter out) throws IOException {
    Growth growth = new Growth(data, out);
    Shapes shapes = new Shapes(data.points(), seed);
    String finer = ", ten times the vertices";
    growth.add(named(countries.size(), "countries"), countries);
    growth.add(named(countries.size(), "countries") + finer, shapes.finer(countries, 10));
    List<Polygon[]> small = shapes.polygons(polygons);
    growth.add(named(polygons, "polygons"), small);
    growth.add(named(polygons, "polygons") + finer, shapes.finer(small, 10));
    growth.add(named(10 * polygons, "polygons"), shapes.polygons(10 * polygons));
    growth.add(named(circles, "circles"), shapes.circles(circles));
    growth.add(named(10 * circles, "circles"), shapes.circles(10 * circles));
  }
}
