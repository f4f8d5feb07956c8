// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.zones;

import java.io.IOException;
import java.util.Arrays;
import org.apache.lucene.geo.GeoEncodingUtils;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiBits;
import org.apache.lucene.index.MultiDocValues;
import org.apache.lucene.index.SortedNumericDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.Bits;

/** The first live documents of an index, with their points as it stores them. */
final class Sample {
  final int[] docs;
  final double[] latitudes;
  final double[] longitudes;

  private Sample(int[] docs, double[] latitudes, double[] longitudes) {
    this.docs = docs;
    this.latitudes = latitudes;
    this.longitudes = longitudes;
  }

  static Sample of(IndexReader reader, String field, int most) throws IOException {
    SortedNumericDocValues values = MultiDocValues.getSortedNumericValues(reader, field);
    if (values == null) {
      throw new IllegalArgumentException("field " + field + " has no doc values");
    }
    Bits live = MultiBits.getLiveDocs(reader);
    int[] docs = new int[Math.min(most, reader.numDocs())];
    double[] latitudes = new double[docs.length];
    double[] longitudes = new double[docs.length];
    int size = 0;
    while (size < docs.length && values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (live == null || live.get(values.docID())) {
        long value = values.nextValue();
        docs[size] = values.docID();
        latitudes[size] = GeoEncodingUtils.decodeLatitude((int) (value >> Integer.SIZE));
        longitudes[size++] = GeoEncodingUtils.decodeLongitude((int) value);
      }
    }
    return new Sample(docs, latitudes, longitudes).first(size);
  }

  Sample first(int most) {
    int size = Math.min(most, size());
    return new Sample(
        Arrays.copyOf(docs, size), Arrays.copyOf(latitudes, size), Arrays.copyOf(longitudes, size));
  }

  int size() {
    return docs.length;
  }

  int lastDoc() {
    return docs[size() - 1];
  }
}
