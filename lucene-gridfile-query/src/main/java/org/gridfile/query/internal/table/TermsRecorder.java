// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.table;

import java.io.IOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.index.SortedSetDocValues;
import org.apache.lucene.util.IOFunction;
import org.gridfile.query.internal.cost.Demand.Needs;

/**
 * Counts the documents of each term of a keyword field in each cell. Its own column has the sum of
 * those counts, and the table's {@link TermCounts} have each.
 *
 * @param ordinals gives a segment's terms, numbered alike in all segments
 */
public record TermsRecorder(
    String field, IOFunction<LeafReaderContext, SortedSetDocValues> ordinals) implements Recorder {
  @Override
  public int width() {
    return 1;
  }

  @Override
  public Needs needs(boolean singleValued) {
    return Needs.VALUES;
  }

  @Override
  public Batch.Consumer open(LeafReaderContext segment, CellTable table, int column)
      throws IOException {
    TermCounts counts = table.terms(column);
    SortedSetDocValues values = ordinals.apply(segment);
    SortedDocValues single = DocValues.unwrapSingleton(values);
    if (single != null) {
      return batch -> {
        for (int i = 0; i < batch.size; i++) {
          if (single.advanceExact(batch.docs[i])) {
            table.rows.add(batch.rows[i], column, 1);
            counts.add(batch.rows[i], single.ordValue(), 1);
          }
        }
      };
    }
    return batch -> {
      for (int i = 0; i < batch.size; i++) {
        int terms = values.advanceExact(batch.docs[i]) ? values.docValueCount() : 0;
        table.rows.add(batch.rows[i], column, terms);
        for (; terms > 0; terms--) {
          counts.add(batch.rows[i], Math.toIntExact(values.nextOrd()), 1);
        }
      }
    };
  }
}
