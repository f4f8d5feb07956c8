// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PointValues;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Json;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.codec.GridFileStats;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "stats",
    description = "Prints the size and shape of an index's grids.",
    footer = {"  gridfile stats places", "  gridfile stats other-index --field=pickup --json"})
final class StatsCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The index.")
  Path directory;

  @Option(names = "--field", paramLabel = "NAME", description = OpenIndex.FIELD_HELP)
  String field;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  void run(Console console) throws IOException {
    try (OpenIndex index = OpenIndex.open(directory, field)) {
      String name = index.field().name;
      IndexReader reader = index.searcher().getIndexReader();
      GridFileStats stats = GridFileStats.of(reader, name);
      long points = PointValues.size(reader, name);
      if (stats.points() < points) {
        console.warn(
            "not in a grid: "
                + Console.count(points - stats.points(), "point")
                + "; 'gridfile convert DIR --to grid' rewrites the index");
      }
      Map<String, BigDecimal> figures = figures(reader, points, stats);
      if (json) {
        printJson(name, figures, console);
        return;
      }
      console.print(line("field", name));
      for (Map.Entry<String, BigDecimal> figure : figures.entrySet()) {
        console.print(line(figure.getKey().replace('_', ' '), figure.getValue().toPlainString()));
      }
    }
  }

  private static Map<String, BigDecimal> figures(
      IndexReader reader, long points, GridFileStats stats) {
    Map<String, BigDecimal> figures = new LinkedHashMap<>();
    double inGrids = (double) Math.max(1, stats.points());
    figures.put("points", BigDecimal.valueOf(points));
    figures.put("segments", BigDecimal.valueOf(reader.leaves().size()));
    figures.put("grid_segments", BigDecimal.valueOf(stats.segments()));
    figures.put("primary_buckets", BigDecimal.valueOf(stats.primaryBuckets()));
    figures.put("secondary_buckets", BigDecimal.valueOf(stats.secondaryBuckets()));
    figures.put("utilization", rounded(stats.utilization(), 4));
    figures.put("secondary_share", rounded((double) stats.secondaryPoints() / inGrids, 4));
    figures.put("directory_bytes", BigDecimal.valueOf(stats.directoryBytes()));
    figures.put("bucket_bytes", BigDecimal.valueOf(stats.bucketBytes()));
    double bytes = (double) (stats.directoryBytes() + stats.bucketBytes());
    figures.put("bits_per_point", rounded(Byte.SIZE * bytes / inGrids, 2));
    return figures;
  }

  private static BigDecimal rounded(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
  }

  private static String line(String label, String value) {
    return String.format(Locale.ROOT, "%-18s %s", label, value);
  }

  private static void printJson(String field, Map<String, BigDecimal> figures, Console console)
      throws IOException {
    try (JsonGenerator out = Json.generator(console.out())) {
      out.writeStartObject();
      out.writeStringField("field", field);
      for (Map.Entry<String, BigDecimal> figure : figures.entrySet()) {
        out.writeNumberField(figure.getKey(), figure.getValue());
      }
      out.writeEndObject();
      out.writeRaw('\n');
    }
  }
}
