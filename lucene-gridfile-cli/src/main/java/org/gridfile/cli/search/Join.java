// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.PointValues;
import org.gridfile.cli.console.Console;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.PointType;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.cli.print.OutputOptions;
import org.gridfile.cli.print.RowWriter;
import org.gridfile.query.ZoneSearch;
import org.gridfile.query.ZoneTotals;

/** Prints which of an index's points lie in which zones. */
public final class Join {
  private static final String COUNT = "count";

  private final OpenIndex index;
  private final ZoneFile zones;
  private final OutputOptions output;
  private final Console console;

  public Join(OpenIndex index, ZoneFile zones, OutputOptions output, Console console) {
    this.index = index;
    this.zones = zones;
    this.output = output;
    this.console = console;
  }

  private ZoneSearch search() {
    console.progress("joining " + Console.count(zones.size(), "zone"));
    return ZoneSearch.of(index.field().name, zones.prepare());
  }

  /** Prints a row for each zone, with its number of documents and some columns' figures. */
  public void printCounts(ColumnStats stats) throws IOException {
    ZoneSearch search = search();
    for (String field : stats.fields()) {
      search = search.withStats(field, Double::longBitsToDouble);
    }
    ZoneTotals totals = search.search(stats.searcher());
    // A zone without a geometry has no area.
    int[] areas = new int[zones.size()];
    Arrays.fill(areas, -1);
    for (int area = 0; area < totals.size(); area++) {
      areas[zones.rowOf(area)] = area;
    }
    List<String> added = Stream.concat(Stream.of(COUNT), stats.headings().stream()).toList();
    Layout own = zones.layout();
    Map<String, String> names = namesBeside(added, UnaryOperator.identity());
    Layout layout = new Layout(own.type(), names.get(own.first()), names.get(own.second()));
    if (own.ofFeatures()) {
      layout.markAsFeatures();
    }
    names.values().forEach(layout::add);
    added.forEach(layout::add);
    RowWriter writer = output.open(console, layout);
    for (int zone = 0; zone < areas.length; zone++) {
      Map<String, Cell> row = new HashMap<>();
      zones.row(zone).forEach((name, cell) -> row.put(names.getOrDefault(name, name), cell));
      int area = areas[zone];
      row.put(COUNT, new Cell(Integer.toString(area < 0 ? 0 : totals.count(area)), true));
      if (area >= 0) {
        stats.addTo(row, field -> totals.stats(area, field));
      }
      writer.write(row);
    }
    writer.finish();
  }

  /** Prints each document's row once for each zone that holds it, in index order. */
  public void printPairs() throws IOException {
    IndexReader reader = index.searcher().getIndexReader();
    if (PointValues.size(reader, index.field().name)
        > PointValues.getDocCount(reader, index.field().name)) {
      console.warn(
          "some documents have several points; a row shows one, which may not be the one in its zone");
    }
    try (SortedPairs pairs = new SortedPairs()) {
      pairs.find(search(), index.searcher());
      PointType type = zones.layout().type();
      HitRows rows = new HitRows(index, type, consumer -> forEachDoc(pairs, consumer));
      Layout layout = rows.layout();
      List<String> taken =
          layout.columns().stream().flatMap(name -> Stream.of(name, layout.label(name))).toList();
      Map<String, String> names = namesBeside(taken, column -> label(column, layout));
      names.values().forEach(layout::add);
      RowWriter writer = output.open(console, layout);
      try (SortedPairs.Cursor pair = pairs.open()) {
        rows.forEach(
            Shape.everywhere(type, index.field().name),
            point -> 0,
            row -> {
              pair.next();
              zones
                  .row(zones.rowOf(pair.zone))
                  .forEach((name, cell) -> row.put(names.get(name), cell));
              writer.write(row);
            });
      }
      writer.finish();
    }
  }

  /** A zone's id must not be mistaken for the id of the row's feature. */
  private String label(String column, Layout rows) {
    String label = zones.layout().label(column);
    return rows.ofFeatures() && (label.equals(Layout.ID) || label.equals(Layout.Z))
        ? "zone." + label
        : label;
  }

  private void forEachDoc(SortedPairs pairs, HitBatches.BatchConsumer consumer) throws IOException {
    HitBatches.Batches batches =
        new HitBatches.Batches(index.searcher().getIndexReader(), consumer);
    try (SortedPairs.Cursor pair = pairs.open()) {
      while (pair.next()) {
        batches.add(pair.doc);
      }
    }
    batches.flush();
  }

  /** Names the zones' columns in the output, with "zone." before a name that others have. */
  private Map<String, String> namesBeside(List<String> others, UnaryOperator<String> label) {
    Set<String> taken = new HashSet<>(others);
    Map<String, String> names = new LinkedHashMap<>();
    for (String column : zones.layout().columns()) {
      String name = label.apply(column);
      while (!taken.add(name)) {
        name = "zone." + name;
      }
      names.put(column, name);
    }
    return names;
  }
}
