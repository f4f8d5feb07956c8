// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LatLonDocValuesField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.gridfile.benchmarks.data.PointType;
import org.gridfile.query.GridQueries;
import org.gridfile.timing.Answer;

/** The ten best documents for a word, filtered by a box that may use doc values on either side. */
final class TextWorkloads {
  private static final String FIELD = "text";

  /** Every document has one word of each kind, at random. */
  enum Word {
    RARE(10_000),
    COMMON(10);

    private final int vocabulary;
    private final String label = name().toLowerCase(Locale.ROOT);

    Word(int vocabulary) {
      this.vocabulary = vocabulary;
    }

    private String pick(long random) {
      return label + Math.floorMod(random, vocabulary);
    }
  }

  private final Probes probes;

  TextWorkloads(Probes probes) {
    this.probes = probes;
  }

  /** Returns a document's words. Frequencies and lengths vary, so that scores do. */
  static Field text(int doc) {
    SplittableRandom random = new SplittableRandom(doc);
    String text =
        (Word.COMMON.pick(random.nextLong()) + " ").repeat(1 + random.nextInt(2))
            + Word.RARE.pick(random.nextLong())
            + " x".repeat(random.nextInt(4));
    return new TextField(FIELD, text, Field.Store.NO);
  }

  List<Workload> all() {
    List<Workload> rows = new ArrayList<>();
    for (Word word : Word.values()) {
      rows.add(row(word, "1,000", 1000));
      rows.add(row(word, "1%", probes.percentOfDocs(1)));
      rows.add(inTenth(word));
    }
    return rows;
  }

  Workload inTenth(Word word) {
    return row(word, "10%", probes.percentOfDocs(10));
  }

  private Workload row(Word word, String size, int hits) {
    return Workload.of(
        "Text, " + word.label + " term, box of " + size,
        probes.boxes(hits),
        Answer::topTen,
        box -> filtered(word, box, stockFilter(box)),
        box -> filtered(word, box, GridQueries.withDocValues(PointType.LAT_LON.gridBox(box))));
  }

  private static Query stockFilter(double[] box) {
    return new IndexOrDocValuesQuery(
        PointType.LAT_LON.stockBox(box),
        LatLonDocValuesField.newSlowBoxQuery(PointType.FIELD, box[0], box[1], box[2], box[3]));
  }

  private static Query filtered(Word word, double[] box, Query filter) {
    Term term = new Term(FIELD, word.pick(Arrays.hashCode(box)));
    return new BooleanQuery.Builder()
        .add(new TermQuery(term), BooleanClause.Occur.MUST)
        .add(filter, BooleanClause.Occur.FILTER)
        .build();
  }
}
