// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.search;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiReader;
import org.apache.lucene.search.IndexSearcher;
import org.gridfile.cli.console.Failure;
import org.gridfile.cli.data.Layout;
import org.gridfile.cli.data.Row.Cell;
import org.gridfile.cli.index.OpenIndex;
import org.gridfile.query.Stats;

/** Figures of some columns' numbers, which a search finds for each tile or zone. */
public final class ColumnStats {
  /** Fewer digits than a double has, so that 0.1 and 0.2 add up to 0.3. */
  private static final MathContext DIGITS = new MathContext(15);

  /** One column of the output, such as the average of {@code speed}. */
  record Figure(String kind, String column, ToDoubleFunction<Stats> of) {
    String heading() {
      return kind + "_" + column;
    }
  }

  private final List<Figure> figures;

  /** The stored field of each column that a figure names. */
  private final Map<String, String> stored = new LinkedHashMap<>();

  private final IndexSearcher searcher;

  ColumnStats(OpenIndex index, List<Figure> figures) throws IOException {
    this.figures = figures;
    figures.forEach(figure -> stored.put(figure.column, storedField(index, figure.column)));
    if (figures.isEmpty()) {
      searcher = index.searcher();
      return;
    }
    StoredRows rows = new StoredRows(index);
    IndexReader[] segments =
        index.searcher().getLeafContexts().stream()
            .map(leaf -> new StoredNumbers(leaf, rows))
            .toArray(IndexReader[]::new);
    searcher = new IndexSearcher(new MultiReader(segments, false));
    searcher.setQueryCache(null);
  }

  private static String storedField(OpenIndex index, String column) {
    Map<String, String> byLabel = new LinkedHashMap<>();
    Layout layout = index.layout();
    if (layout != null) {
      layout.columns().forEach(name -> byLabel.put(layout.label(name), name));
    } else {
      FieldInfos.getMergedFieldInfos(index.searcher().getIndexReader())
          .forEach(field -> byLabel.put(field.name, field.name));
    }
    if (!byLabel.containsKey(column)) {
      throw Failure.usage(
          "the index has no column "
              + Failure.quote(column)
              + "; it has "
              + byLabel.keySet().stream()
                  .limit(30)
                  .map(Failure::quote)
                  .collect(Collectors.joining(", "))
              + (byLabel.size() > 30 ? " and more" : ""));
    }
    return byLabel.get(column);
  }

  /** Returns a searcher of the index that also has the {@link #fields}. */
  IndexSearcher searcher() {
    return searcher;
  }

  /** Returns the fields whose statistics a search must find. Their doc values are doubles' bits. */
  List<String> fields() {
    return stored.values().stream().map(StoredNumbers::fieldOf).toList();
  }

  List<String> headings() {
    return figures.stream().map(Figure::heading).distinct().toList();
  }

  /** Adds the figures to a row of the output, except those of a column that has no number there. */
  void addTo(Map<String, Cell> row, Function<String, Stats> ofField) {
    for (Figure figure : figures) {
      Stats stats = ofField.apply(StoredNumbers.fieldOf(stored.get(figure.column)));
      if (stats.count() > 0) {
        row.put(figure.heading(), new Cell(text(figure, figure.of.applyAsDouble(stats)), true));
      }
    }
  }

  private static String text(Figure figure, double value) {
    if (!Double.isFinite(value)) {
      throw new Failure(
          "the numbers in " + Failure.quote(figure.column) + " are too large to add up");
    }
    BigDecimal number = BigDecimal.valueOf(value);
    boolean isSummed = figure.kind.equals("sum") || figure.kind.equals("avg");
    number =
        (isSummed && value != Math.rint(value) ? number.round(DIGITS) : number)
            .stripTrailingZeros();
    return Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
  }
}
